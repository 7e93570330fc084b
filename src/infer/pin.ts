// Guidance that leaves inference nothing to guess.
import type { Annotation, Guidance, GuidanceNode } from '../guidance/guidance.js';
import { formatStep, parsePath } from '../guidance/path.js';
import type { Declaration } from '../model/model.js';
import { withoutUndefined } from '../profile/merge-slots.js';
import type { Analysis, Child, Place } from './analysis.js';
import { choices, dictChoice, markedChoice, taggedChoice } from './choices.js';
import { branchStep, stepInside } from './variant-steps.js';

/**
 * `role` is how the place was reached, and `inKinds` that its parent is an untagged union. `part` is the same for the
 * lists, or the dicts, of all the places that have one union of kinds.
 */
type Visit = { path: string; place: Place; role?: Child['role']; inKinds?: boolean; part?: string };

export function pinGuidance({ places, model }: Analysis, guidance: Guidance): Guidance {
  const declarations = new Map(model.declarations.map((declaration) => [declaration.name, declaration]));
  const pinned = new Map<string, Annotation>();
  const homes = new Map<unknown, string>();
  const root = places.get('$');
  const underRoot = model.roots ? undefined : declarations.get(aliasedName(declarations.get(model.root)) ?? '');
  const tops = model.roots ? (root?.children ?? []).map(({ place }) => place) : ['$'];
  const visits = tops.flatMap((path): Visit[] => {
    const place = places.get(path);
    return place ? [{ path, place }] : [];
  });
  const inStrings = new Map<string, Place>();
  const opened = new Set<Place>();
  // A variant that also stands alone is pinned as a variant, so its lone places wait for that.
  const lone: Visit[] = [];

  const visit = (each: Visit): void => {
    const { path, place } = each;
    if (place.inString) inStrings.set(path, place);
    const declaration = declarations.get(place.declaration ?? '');
    const identity = identityOf(place, place === root ? (underRoot ?? declaration) : declaration);
    const home = homes.get(identity) ?? homes.get(each.part);
    // A place that only ever has one variant is pinned at that variant's path, `$.a<type=x>`, and refers to it.
    const own = path + loneStep(place);
    for (const key of [identity, each.part]) if (key !== undefined && !homes.has(key)) homes.set(key, home ?? own);
    const optional = place.decisions.find(({ about }) => about === 'optional')?.accept;
    if (home !== undefined) {
      pinned.set(path, { sameAs: home, ...optional });
      return;
    }
    if (opened.has(place)) return;
    opened.add(place);
    pinned.set(path, {
      ...optional,
      ...(own !== path && { sameAs: own }),
      ...(declaration !== underRoot && nameOf(each, declaration)),
    });
    pinned.set(own, {
      ...formOf(place, declaration),
      ...pinned.get(own),
      ...(identity !== undefined && { apart: true }),
    });
    // All that is to be pinned of these strings is that they are no enum, and not that nothing else can stand here.
    if (isPlainString(place)) {
      const strings = each.inKinds ? path : `${path}<String>`;
      pinned.set(strings, { ...pinned.get(strings), ...choices.string.annotation });
    }
    if (declaration && !namesType(each)) pinned.set(`${path}<Payload>`, { name: declaration.name });
    const markers = place.form === 'mixed' ? markersOf(place) : [];
    if (markers.length > 0) pinned.set(`${path}<Object>`, markedChoice(markers).annotation);
    const inKinds =
      place.form === 'mixed' ||
      (declaration?.kind === 'union' && declaration.tagging.kind === 'untagged' && !place.tagKeys);
    for (const child of place.children) {
      const inner = places.get(child.place);
      if (inner)
        (isLoneVariant(inner) ? lone : visits).push({
          path: path + child.step,
          place: inner,
          role: child.role,
          inKinds,
          ...(place.form === 'mixed' &&
            ['dict', 'list'].includes(inner.form) && { part: place.declaration + child.step }),
        });
    }
  };
  while (visits.length + lone.length > 0)
    for (const each of visits.length > 0 ? visits.splice(0) : lone.splice(0, 1)) visit(each);

  for (const [path, place] of inStrings) {
    const { as, fields, tag, tagging, markers, contents, ...others } = pinned.get(path) ?? {};
    pinned.set(path, { ...others, as: 'json' });
    if (as) pinned.set(path + stepInside(place), withoutUndefined({ as, fields, tag, tagging, markers, contents }));
  }

  return {
    ...guidance,
    nodes: combine(pinned, guidance.nodes, new Set([...places.values()].flatMap(({ annotatedBy }) => annotatedBy))),
  };
}

/** Where samples can be null, the root is an alias of a type whose name follows from the root's, and cannot be pinned. */
function aliasedName(root: Declaration | undefined): string | undefined {
  const type = root?.kind === 'alias' && root.type.kind === 'nullable' ? root.type.type : undefined;
  return type?.kind === 'ref' ? type.name : undefined;
}

/** For a record that is one tagged variant and nothing else, the step that names that variant. */
function loneStep({ form, slot: { objects } }: Place): string {
  const [branch] = objects?.branches.keys() ?? [];
  return form === 'record' && branch && objects?.routing.kind === 'tagged'
    ? formatStep(branchStep(objects.routing, branch))
    : '';
}

const isLoneVariant = (place: Place): boolean => loneStep(place) !== '';

/** The same for places that are one type by decision. Other types are the same by being spelled the same. */
function identityOf(place: Place, declaration: Declaration | undefined): unknown {
  if (place.form === 'dict') return place.decisions[0]?.about === 'evidence' ? undefined : place.layout;
  if (place.form === 'union') return place.slot.arrays ? undefined : (declaration ?? place.declaration);
  if (place.form !== 'record' && place.form !== 'enum') return undefined;
  return declaration && declaration.kind !== 'alias' ? declaration : (place.layout ?? place);
}

const isPlainString = ({ form, decisions, annotation: { as } }: Place): boolean =>
  form === 'scalar' &&
  (as === 'string' || (as === undefined && ['enum', 'encoding'].includes(decisions[0]?.about ?? '')));

function markersOf({ slot }: Place): string[] {
  const routing = slot.objects?.routing;
  return routing?.kind === 'marked' ? routing.markers : [];
}

function formOf(place: Place, declaration: Declaration | undefined): Annotation {
  const { as, types } = place.annotation;
  if (as === 'custom') return { as, types };
  const [decision] = place.decisions;
  switch (place.form) {
    case 'record':
    case 'dict': {
      if (decision?.about === 'evidence') return {};
      const fixed = place.children.filter(({ role }) => role === 'field').map(({ label }) => label);
      const emptyAsList = place.decisions.find(({ about }) => about === 'encoding')?.accept;
      return place.layout?.rest ? { ...dictChoice(fixed).annotation, ...emptyAsList } : choices.record.annotation;
    }
    case 'union': {
      if (place.layout) return choices.wrapper.annotation;
      if (place.slot.arrays) return choices.pair.annotation;
      if (!place.tagKeys) return markedChoice(markersOf(place)).annotation;
      const contents =
        declaration?.kind === 'union' ? declaration.variants.find((variant) => variant.contents)?.contents : undefined;
      return { ...taggedChoice(place.tagKeys).annotation, ...(contents !== undefined && { contents }) };
    }
    case 'list':
    case 'tuple':
    case 'enum':
      return { as: place.form };
    case 'any': {
      const type = declaration?.kind === 'alias' ? declaration.type : place.type;
      return type.kind === 'any' && type.unknown ? {} : choices.any.annotation;
    }
    case 'scalar':
      return as && as !== 'string' ? { as } : {};
    case 'mixed':
      return {};
  }
}

/** On a tagged variant a name would be the variant's. */
const namesType = ({ role, inKinds }: Visit): boolean => role !== 'variant' || inKinds === true;

function nameOf(visit: Visit, declaration: Declaration | undefined): Annotation {
  return declaration && namesType(visit) ? { name: declaration.name } : {};
}

/** The user's own annotations stay, less what they say of structure where that is pinned now. */
function combine(pinned: Map<string, Annotation>, own: GuidanceNode[], matched: Set<string>): GuidanceNode[] {
  const all = new Map(pinned);
  for (const { path, annotation } of own) {
    const { as, types, fields, tag, tagging, markers, contents, sameAs, apart, ...rest } = annotation;
    all.set(path, { ...(matched.has(path) ? rest : annotation), ...(as === 'json' && { as }), ...pinned.get(path) });
  }
  return [...all]
    .filter(([, annotation]) => Object.keys(annotation).length > 0)
    .map(([path, annotation]) => ({ path, steps: parsePath(path), annotation }));
}
