import type { Analysis, Child, Place } from '../../../infer/analysis.js';
import { memo } from '../memo.js';
import type { Row } from '../navigation/rows.js';

const positions = memo((children: Child[]) => new Map(children.map((child, index) => [child, index])));

/** A row's place and child among the filtered samples, once they are counted. */
export function partAt({ filtered }: { filtered?: Analysis }, row: Row): { place: Place; child?: Child } | undefined {
  const place = filtered?.places.get(row.place.path);
  const { parent, child } = row;
  if (!place || !parent || !child) return place && { place };
  const index = positions(parent.place.children).get(child) ?? -1;
  const own = filtered?.places.get(parent.place.path)?.children[index];
  return { place, child: own?.step === child.step ? own : undefined };
}
