import { concretePath } from '../../../check/findings.js';
import { counted, figure } from '../../../model/format-numbers.js';
import { locationKey } from '../../engine/messages.js';
import { mostListed } from '../../query/list-samples.js';
import type { Area } from '../../state/areas.js';
import { pooledType, queryWords, type SampleList } from '../../state/samples/query.js';
import type { State } from '../../state/state.js';
import { clip, type Line, paragraph, span } from '../../text/line.js';
import { wholeLines } from './examples-pane.js';

/** What the list holds and leaves out, and the value of the selected sample. */
export function sampleBlocks(state: State, { width, height }: Area): Line[][] {
  const { samples, examples, entry } = state;
  if (!samples) return [];
  const about = [
    ...paragraph(summaryOf(state, samples), width),
    ...limitsOf(samples).flatMap((text) => paragraph(text, width, 'doubt')),
  ];
  const listed = samples.entries[entry];
  if (!listed) return [about];
  const example = examples.get(locationKey({ ...listed.sample, offset: listed.value.offset }));
  const more = listed.hits > 1 ? `, the first of ${figure(listed.hits)}` : '';
  const isWhole = state.fullScreen === 'pane';
  const shown = (texts: string[]): Line[] => texts.map((text) => clip([span(text)], width));
  const value =
    example &&
    (isWhole || example.lines.length === 1 ? wholeLines(example, width) : shown(example.lines.slice(0, height)));
  return [
    about,
    [
      ...paragraph(concretePath(listed.value.keys) + more, width, 'strong'),
      ...(value ?? [[span('Reading…', 'faint')]]),
    ],
  ];
}

function summaryOf({ analysis, filters }: State, { query, progress }: SampleList): string {
  const { found = 0, hits = 0, searched = 0, isComplete = false } = progress ?? {};
  const pooled = !query.isOnePath && pooledType(analysis, query);
  return [
    `${figure(found)} of ${isComplete ? '' : 'the first '}${counted(searched, filters.length > 0 ? 'filtered sample' : 'sample')} ${queryWords(query, found)}`,
    pooled && `at any use of ${pooled}`,
    hits > found && `${counted(hits, 'time')} in all`,
  ]
    .filter(Boolean)
    .join(', ')
    .concat('.');
}

function limitsOf({ progress }: SampleList): string[] {
  const { found = 0, unread = 0 } = progress ?? {};
  return [
    ...(found > mostListed ? [`The first ${figure(mostListed)} are listed.`] : []),
    ...(unread > 0 ? [`${counted(unread, 'document')} could not be searched, being invalid or unreadable.`] : []),
  ];
}
