import type { Code, Snippet } from './code.js';

/** Code that is still to be printed. It is flat inside a group that stays on one line. */
type Step = { code: Code; margin: number; isFlat: boolean };

/** The text of some code, and the needs of all that is in that text. With no `width`, groups break only if they must. */
export function print(code: Code, { width = Infinity, tabWidth = 4 } = {}): Snippet {
  const needs = new Set<string>();
  const finished: string[] = [];
  let current = '';
  // A stack, since types can nest deeper than calls can.
  const pending: Step[] = [{ code, margin: 0, isFlat: false }];
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { code: node, margin } = step;
    if (typeof node === 'string') {
      let from = 0;
      for (let end = node.indexOf('\n'); end >= 0; end = node.indexOf('\n', from)) {
        finished.push((current + node.slice(from, end)).trimEnd());
        current = ' '.repeat(margin);
        from = end + 1;
      }
      current += from === 0 ? node : node.slice(from);
      continue;
    }
    if (!Array.isArray(node)) {
      if (node.kind === 'snippet') for (const name of node.needs) needs.add(name);
      if (node.kind === 'indent') step.margin += tabWidth - (margin % tabWidth);
      if (node.kind === 'align') step.margin += node.columns;
      if (node.kind === 'group') step.isFlat ||= fits(node, width - current.length, pending);
    }
    pushParts(step, pending);
  }
  return { kind: 'snippet', text: [...finished, current.trimEnd()].join('\n'), needs };
}

export const textOf = (code: Code): string => print(code).text;

/** Whether code can be one line of at most `width` columns, with what must `follow` it on that line. */
export function fits(code: Code, width: number, follow: Step[] = []): boolean {
  const pending: Step[] = [{ code, margin: 0, isFlat: true }];
  let room = width;
  let next = width === Infinity ? 0 : follow.length;
  while (room >= 0) {
    const step = pending.pop() ?? follow[--next];
    if (!step) return true;
    const { code: node, isFlat } = step;
    if (typeof node === 'string') {
      const end = node.indexOf('\n');
      if (end >= 0) return !isFlat && end <= room;
      room -= node.length;
    } else if (isFlat && 'shouldBreak' in node && node.shouldBreak) return false;
    else pushParts(step, pending);
  }
  return false;
}

/** Puts what is inside a node on the stack, its first part on top. */
function pushParts({ code: node, margin, isFlat }: Step, pending: Step[]): void {
  if (typeof node === 'string') return;
  if (Array.isArray(node)) {
    for (let index = node.length - 1; index >= 0; index--) {
      const code = node[index];
      if (code) pending.push({ code, margin, isFlat });
    }
    return;
  }
  const code =
    node.kind === 'snippet' ? node.text : node.kind !== 'ifBreak' ? node.contents : isFlat ? node.flat : node.broken;
  pending.push({ code, margin, isFlat });
}
