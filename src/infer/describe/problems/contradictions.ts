import type { Guidance } from '../../../guidance/guidance.js';
import { matchingNodes, sameAsTargets } from '../../../guidance/matchers.js';
import { groupBy } from '../../../model/collections.js';
import type { Contradiction } from '../../analysis.js';
import { quoted } from '../../clues.js';
import { contentsOf } from '../declare/declare.js';
import { kindNamesOf } from '../match-guidance.js';
import type { Node, Violation } from '../node.js';
import { intKeyViolations } from './int-keys.js';

export function findContradictions(nodes: Node[], { file = 'the guidance' }: Guidance): Contradiction[] {
  const linked = sameAsViolations(nodes);
  return nodes.flatMap((node) => {
    const violations = [
      ...(node.violations ?? []),
      ...contentsViolations(node),
      ...intKeyViolations(node),
      ...(linked.get(node) ?? []),
    ];
    const speaker = matchingNodes(node.matchers).find(
      ({ annotation: { as, tag, tagging, contents, sameAs, keys } }) =>
        as ?? tag ?? tagging ?? contents ?? sameAs ?? keys,
    );
    if (!speaker) return [];
    const { as, tag, tagging, contents, sameAs, keys } = speaker.annotation;
    const says = JSON.stringify({ as, tag, tagging, contents, sameAs, keys })
      .slice(1, -1)
      .replaceAll('":', '": ')
      .replaceAll(',"', ', "');
    const hint = `Change or remove ${speaker.path} in ${file}${speaker.line ? `, line ${speaker.line}` : ''}.`;
    return violations.map(({ message, hint: own, at }) => ({
      at,
      problem: {
        title: 'Guidance contradicts a sample',
        message: `The guidance says ${says}, but ${message}.`,
        path: node.path,
        hint: own ? `${hint} ${own}` : hint,
      },
    }));
  });
}

function contentsViolations({ shape, annotation: { contents }, children }: Node): Violation[] {
  if (shape.kind !== 'union' || contents === undefined) return [];
  const odd = children.find(({ node }) => node.shape.kind !== 'bare' && !contentsOf(node, contents))?.node;
  const other = odd?.children.find(({ edge }) => edge.label !== contents);
  const at = Object.values((other?.node ?? odd)?.slot.kinds ?? {})[0]?.first;
  const message = other
    ? `this object also has the key ${quoted([other.edge.label])}`
    : `objects of this variant do not always have ${quoted([contents])}`;
  return at ? [{ message, at }] : [];
}

/** `sameAs` cannot make an object and a string one type. */
function sameAsViolations(nodes: Node[]): Map<Node, Violation[]> {
  const marked = nodes.flatMap((node) => sameAsTargets(node.matchers).map((marker) => ({ marker, node })));
  const violations = new Map<Node, Violation[]>();
  for (const [marker, linked] of groupBy(marked, (each) => each.marker)) {
    const target = linked.find(({ node }) => node.matchers.has(marker))?.node;
    const wanted = target ? kindNamesOf(target.slot) : [];
    for (const { node } of linked) {
      const present = kindNamesOf(node.slot);
      const at = Object.entries(node.slot.kinds).find(([kind]) => kind !== 'null')?.[1].first;
      if (!at || wanted.length === 0 || present.some((kindName) => wanted.includes(kindName))) continue;
      violations.set(node, [
        {
          message: `this sample has ${present.join(' or ').toLowerCase()} values where that place has ${wanted.join(' or ').toLowerCase()} values`,
          at,
        },
      ]);
    }
  }
  return violations;
}
