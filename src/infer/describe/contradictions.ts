import type { Guidance } from '../../guidance/guidance.js';
import { groupBy } from '../../model/collections.js';
import type { Contradiction } from '../analysis.js';
import { quoted } from '../clues.js';
import { matchingNodes, twinMarks } from '../cursors.js';
import { contentsOf } from './declare.js';
import type { Node, Objection } from './node.js';
import { partsOf } from './reach.js';

export function findContradictions(nodes: Node[], { file = 'the guidance' }: Guidance): Contradiction[] {
  const twins = twinObjections(nodes);
  return nodes.flatMap((node) => {
    const objections = [...(node.objections ?? []), ...contentsObjections(node), ...(twins.get(node) ?? [])];
    const speaker = matchingNodes(node.cursors).find(
      ({ annotation: { as, tag, tagging, contents, sameAs } }) => as ?? tag ?? tagging ?? contents ?? sameAs,
    );
    if (!speaker) return [];
    const { as, tag, tagging, contents, sameAs } = speaker.annotation;
    const says = JSON.stringify({ as, tag, tagging, contents, sameAs })
      .slice(1, -1)
      .replaceAll('":', '": ')
      .replaceAll(',"', ', "');
    const hint = `Change or remove ${speaker.path} in ${file}${speaker.line ? `, line ${speaker.line}` : ''}.`;
    return objections.map(({ message, hint: own, at }) => ({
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

function contentsObjections({ shape, annotation: { contents }, children }: Node): Objection[] {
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
function twinObjections(nodes: Node[]): Map<Node, Objection[]> {
  const marked = nodes.flatMap((node) => twinMarks(node.cursors).map((mark) => ({ mark, node })));
  const objections = new Map<Node, Objection[]>();
  for (const [mark, twins] of groupBy(marked, (each) => each.mark)) {
    const target = twins.find(({ node }) => node.cursors.has(mark))?.node;
    const wanted = target ? partsOf(target.slot) : [];
    for (const { node } of twins) {
      const parts = partsOf(node.slot);
      const at = Object.entries(node.slot.kinds).find(([kind]) => kind !== 'null')?.[1].first;
      if (!at || wanted.length === 0 || parts.some((part) => wanted.includes(part))) continue;
      objections.set(node, [
        {
          message: `this sample has ${parts.join(' or ').toLowerCase()} values where that place has ${wanted.join(' or ').toLowerCase()} values`,
          at,
        },
      ]);
    }
  }
  return objections;
}
