import type { Corpus } from '../../corpus/corpus.js';
import type { ReadOptions } from '../../json/options.js';
import { groupBy, sum } from '../../model/collections.js';
import type { Model } from '../../model/model.js';
import { type Progress, type Scan, scanCorpus } from '../../scan/scan.js';
import type { PathNode } from '../paths/path-node.js';
import type { CorpusStats } from '../stats/corpus-stats.js';
import { readProfile } from '../stats/read-profile.js';
import { PathPlanner } from './path-planner.js';
import { splittingPlan } from './splitters.js';

type Control = {
  wantsDistinct?: boolean;
  onProgress?: (progress: Progress) => void;
  /** Is given the first scan, and may throw over its invalid samples. */
  onScan?: (scan: Scan) => void;
};

/** How many nodes the first scan plans for, beyond those that a model with no shared type would have. */
const spareNodes = 5000;

/**
 * Counts a corpus by the unified paths of a model. One scan is enough unless the counts leave something open, such as
 * which untagged variant an object is, or where the first object without some field is. Another then splits those values.
 */
export async function countPaths(
  root: PathNode,
  corpus: Corpus,
  options: ReadOptions,
  { wantsDistinct = false, onProgress, onScan }: Control = {},
): Promise<CorpusStats> {
  const planner = new PathPlanner(root, {
    wantsDistinct,
    mostNodes: spareNodes + root.treeSize + 2 * memberCount(root.model),
  });
  planner.finish();
  const scan = await scanCorpus(corpus, planner.plan, options, { onProgress });
  onScan?.(scan);
  let { stats, unsettled } = readProfile(root, scan.profile, { wantsDistinct });
  const settled = new Set(stats.byPath.keys());
  while (unsettle(settled, unsettled)) {
    const { plan, parts } = splittingPlan(root, settled, wantsDistinct, options);
    const { profile } = await scanCorpus(corpus, plan, { ...options, jobs: 1 }, { onProgress });
    ({ stats, unsettled } = readProfile(root, profile, { wantsDistinct, parts }));
  }
  return stats;
}

function memberCount({ declarations }: Model): number {
  return sum(
    declarations.map((each) =>
      each.kind === 'record' ? each.fields.length : each.kind === 'union' ? 2 * each.variants.length : 1,
    ),
  );
}

/** A variant's values are split at its union, and a recursive type's at each of its places. False if none was settled. */
function unsettle(settled: Set<PathNode>, nodes: Set<PathNode>): boolean {
  const before = settled.size;
  const places = groupBy(settled, ({ canonical }) => canonical);
  const all = new Set(nodes);
  for (const node of all) {
    settled.delete(node);
    for (const place of places.get(node) ?? []) all.add(place);
    if (node.member.variant && node.parent) all.add(node.parent);
  }
  return settled.size < before;
}
