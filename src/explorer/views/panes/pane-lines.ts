import { counted } from '../../../model/format-numbers.js';
import type { Area } from '../../state/areas.js';
import { focus } from '../../state/navigation/lists.js';
import { hasTabs, panes, type State } from '../../state/state.js';
import { type Line, paragraph, span, stack } from '../../text/line.js';
import { codeLines } from './code-pane.js';
import { exampleBlocks } from './examples-pane.js';
import { findingBlocks } from './finding-pane.js';
import { problemDetails } from './problem-pane.js';
import { sampleBlocks } from './sample-pane.js';
import { statsBlocks } from './stats-pane.js';

/** In a pane this low, empty lines would crowd out what they separate. */
const lowPane = 12;
const mostChartRows = 300;

export function paneTabs(state: State): Line {
  const { pane, target } = state;
  if (!hasTabs(state)) return [span('Details', 'strong')];
  return panes.flatMap((each, index) => {
    const title = { stats: 'Stats', examples: 'Examples', code: `Code: ${target}` }[each];
    return [span(index ? ' ' : ''), each === pane ? span(`[${title}]`, 'strong') : span(` ${title} `, 'faint')];
  });
}

/** All that the pane has to say. On the whole screen nothing in it is abridged. */
export function paneLines(state: State, { width, height }: Area): Line[] {
  if (state.screen === 'problems') return problemDetails(state, width);
  const join = (blocks: Line[][]): Line[] => (height < lowPane ? blocks.flat() : stack(blocks));
  if (state.screen === 'samples') return join(sampleBlocks(state, { width, height }));
  if (state.screen === 'findings') return join(findingBlocks(state, width));
  const row = focus(state);
  if (!row) return state.screen === 'types' ? paragraph('This type has no place in the tree.', width, 'faint') : [];
  const isWhole = state.fullScreen === 'pane';
  switch (state.pane) {
    case 'stats':
      return join(
        statsBlocks(state, row, { width, rows: isWhole ? mostChartRows : Math.max(6, Math.floor(height / 3)) }),
      );
    case 'examples':
      return join(exampleBlocks(state, row, { width, height }));
    case 'code':
      return codeLines(state, row, { width, height: isWhole ? Number.POSITIVE_INFINITY : height });
  }
}

/** A pane that holds more than it shows says so on its last line. */
export function withinHeight(lines: Line[], height: number): Line[] {
  if (lines.length <= height) return lines;
  const shown = Math.max(0, height - 1);
  return [...lines.slice(0, shown), [span(`… press z for ${counted(lines.length - shown, 'more line')}`, 'faint')]];
}
