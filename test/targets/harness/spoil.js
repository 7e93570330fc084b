import { parseTree } from 'jsonc-parser';
import { mayFit } from './may-fit.js';

const wrongValues = ['null', 'true', '7.5', '"spoiled"', '[]', '{}', '[null]'];

/** Up to `most` texts that each differ from a sample in one place, and that the model rules out. */
export function spoil(model, samples, most) {
  const edits = samples.flatMap((text) => editsOf(parseTree(text), text));
  const spoiled = new Set();
  // A stride that is a large prime visits the edits in a scattered order, the same on every run.
  for (let step = 0; step < Math.min(edits.length, most * 20) && spoiled.size < most; step++) {
    const text = edits[(step * 1_000_003) % edits.length]();
    if (!mayFit(model, { kind: 'ref', name: model.root }, JSON.parse(text))) spoiled.add(text);
  }
  return [...spoiled];
}

/** Each value in turn becomes a wrong one, loses a member, or gains an item. The text is edited to keep its digits. */
function editsOf(node, text) {
  const become = (replacement) => text.slice(0, node.offset) + replacement + text.slice(node.offset + node.length);
  const members = node.children ?? [];
  const texts = () => members.map((member) => text.slice(member.offset, member.offset + member.length));
  const holding = (parts) => become(node.type === 'array' ? `[${parts}]` : `{${parts}}`);
  return [
    ...wrongValues.map((value) => () => become(value)),
    ...members.map((_, index) => () => holding(texts().toSpliced(index, 1))),
    ...(node.type === 'array' ? [() => holding([...texts(), '0'])] : []),
    ...members.flatMap((member) => editsOf(member.type === 'property' ? member.children[1] : member, text)),
  ];
}
