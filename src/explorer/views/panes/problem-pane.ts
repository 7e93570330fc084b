import { formatPosition } from '../../../problem/format.js';
import { problems } from '../../state/navigation/lists.js';
import type { State } from '../../state/state.js';
import { clip, clipStart, type Line, lineWidth, paragraph, spaces, span } from '../../text/line.js';

export function problemDetails(state: State, width: number): Line[] {
  const problem = problems(state)[state.entry];
  if (!problem) return [];
  const places = [formatPosition(problem), problem.path && `at ${problem.path}`];
  return [
    ...paragraph(problem.title, width, 'bad'),
    ...places.flatMap((place) => (place ? paragraph(place, width, 'faint') : [])),
    ...paragraph(problem.message, width),
    ...(problem.excerpt ? excerptLines(problem.excerpt, width) : []),
    ...(problem.hint ? paragraph(problem.hint, width) : []),
  ];
}

function excerptLines({ text, caret }: { text: string; caret: number }, width: number): Line[] {
  const before = clipStart([span(text.slice(0, caret))], Math.floor(width * 0.7));
  return [clip([...before, span(text.slice(caret))], width), [spaces(lineWidth(before)), span('^', 'bad')]];
}
