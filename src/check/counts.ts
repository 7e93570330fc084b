import { entry } from '../model/collections.js';
import type { Site } from './sites.js';
import type { Value } from './value.js';
import { walk } from './walk.js';

type Met = { values: number; passing: number; containers: number };

/** How many values each site has met: the wholes that findings are shares of. */
export class Counts {
  private readonly bySite = new Map<Site, Met>();

  add(site: Site, value: Value): void {
    this.of(site).values++;
    const home = this.of(site.home);
    home.passing++;
    if (site.form.kind === 'array' ? Array.isArray(value) : value instanceof Map) home.containers++;
  }

  /** Adds every value of a sample, also those that do not fit the model. */
  addSample(root: Site, sample: Value): void {
    walk(root, sample, (site, value) => {
      this.add(site, value);
      return true;
    });
  }

  values(site: Site): number {
    return this.bySite.get(site)?.values ?? 0;
  }

  /** The values that could have been one of a union's variants, recursions to it included. */
  passing(home: Site): number {
    return this.bySite.get(home)?.passing ?? 0;
  }

  /** The objects that could have had one of a record's fields, recursions to it included. */
  containers(home: Site): number {
    return this.bySite.get(home)?.containers ?? 0;
  }

  /** How often a value could have stood at a site. For the items of a list or a dict, that is how many there are. */
  chances(site: Site): number {
    const { parent, member } = site;
    if (!parent || member.step?.kind === 'items' || member.step?.kind === 'values') return this.values(site);
    return member.variant ? this.passing(parent) : this.containers(parent);
  }

  private of(site: Site): Met {
    return entry(this.bySite, site, () => ({ values: 0, passing: 0, containers: 0 }));
  }
}
