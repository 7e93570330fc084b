import { formatProblem } from '../../problem/format.js';
import { problems } from '../state/lists.js';
import type { State } from '../state/state.js';
import { clip, clipStart, type Line, paragraph, span } from '../text/line.js';

export function problemLines(state: State, width: number): Line[] {
  const problem = problems(state)[state.entry];
  if (!problem) return [];
  const [title = '', ...rest] = formatProblem({ ...problem, excerpt: undefined, hint: undefined }).split('\n');
  return [
    ...paragraph(title, width, 'bad'),
    ...rest.flatMap((text) => paragraph(text.trim(), width)),
    ...(problem.excerpt ? excerptLines(problem.excerpt, width) : []),
    ...(problem.hint ? paragraph(problem.hint, width, 'faint') : []),
  ];
}

function excerptLines({ text, caret }: { text: string; caret: number }, width: number): Line[] {
  const before = clipStart([span(text.slice(0, caret))], Math.floor(width * 0.7));
  const indent = before.reduce((sum, each) => sum + each.width, 0);
  return [clip([...before, span(text.slice(caret))], width), [span(`${' '.repeat(indent)}^`, 'bad')]];
}
