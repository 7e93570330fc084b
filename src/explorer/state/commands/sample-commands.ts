// The keys for samples, filters and findings. They come first in the table, so those with `when` override the usual ones.
import { shownFindings } from '../findings/findings.js';
import { goToFinding, noCheck } from '../findings/step.js';
import { toggleList } from '../navigation/lists.js';
import { openFilterMenu, removeFilter } from '../samples/filters.js';
import {
  askForText,
  foldJson,
  jsonPath,
  moveToJsonSibling,
  openSample,
  stepSample,
  toggleJson,
  unfoldJson,
} from '../samples/json-view.js';
import { openInEditor } from '../samples/open-in-editor.js';
import { maySomewhereLack, pooledType } from '../samples/query.js';
import { isSearching, showSamples, showValues, stopSearch, toggleOnePath } from '../samples/sample-list.js';
import { valuesAt } from '../samples/values.js';
import { perform, type Screen, type State, say } from '../state.js';
import type { Command } from './command.js';

const on =
  (...screens: Screen[]) =>
  ({ screen, fullScreen }: State): boolean =>
    screens.includes(screen) && fullScreen !== 'help';

const inJson = on('json');
const says = (rank: number, words: string, where: (state: State) => boolean): Command['hint'] => ({
  rank,
  words: (state) => where(state) && words,
});

/** What the usual keys do on these screens. The help has them once, in their usual words. */
export const screenCommands: Command[] = [
  { keys: ['enter', 'right', 'l'], when: on('samples'), hint: says(0, 'open', on('samples')), run: openSample },
  {
    keys: ['enter', 'right', 'l'],
    when: on('values', 'contrast'),
    hint: says(0, 'samples', on('values', 'contrast')),
    run: (state) => showSamples(state, 'has'),
  },
  { keys: ['enter', 'space'], when: inJson, hint: says(1, 'fold', inJson), run: toggleJson },
  { keys: ['/'], when: inJson, hint: says(3, 'find', inJson), run: askForText },
  { keys: ['right', 'l'], when: inJson, run: unfoldJson },
  { keys: ['left', 'h'], when: inJson, run: foldJson },
  { keys: ['J', 'K'], when: inJson, run: (state, key) => moveToJsonSibling(state, key === 'J' ? 1 : -1) },
  {
    keys: ['n', 'N'],
    when: inJson,
    hint: says(2, 'next sample', inJson),
    run: (state, key) => stepSample(state, key === 'n' ? 1 : -1),
  },
  {
    keys: ['y'],
    when: inJson,
    hint: says(4, 'copy path', inJson),
    run: (state) => perform(say(state, `Copied ${jsonPath(state)}`), { kind: 'copy', text: jsonPath(state) }),
  },
  {
    keys: ['escape'],
    when: (state) => state.screen === 'samples' && !state.fullScreen && isSearching(state),
    hint: says(0, 'stop', () => true),
    run: stopSearch,
  },
  {
    keys: ['escape'],
    when: (state) => state.screen === 'tree' && !state.fullScreen && state.filters.length > 0,
    hint: says(1, 'remove filter', () => true),
    run: removeFilter,
  },
];

function lackHint(state: State): string | false {
  const query = state.screen === 'samples' ? state.samples?.query : undefined;
  if (query?.stance !== 'lacks') return (query !== undefined || state.screen === 'values') && 'those without';
  return maySomewhereLack(state.analysis, query) && 'lack it somewhere';
}

export const sampleCommands: Command[] = [
  {
    keys: ['v'],
    help: ['Samples', 'list those that have this'],
    hint: {
      rank: 3,
      words: (state) =>
        on('tree', 'findings')(state)
          ? 'samples'
          : on('samples')(state) && state.samples?.query.stance !== 'has' && 'those with',
    },
    run: (state) => showSamples(state, 'has'),
  },
  {
    keys: ['V'],
    help: ['Samples', 'list those that lack it'],
    hint: { rank: 2, words: lackHint },
    run: (state) => showSamples(state, 'lacks'),
  },
  {
    keys: ['p'],
    help: ['Samples', 'this path only, or any use'],
    hint: {
      rank: 1,
      words: (state) => {
        const query = on('samples')(state) ? state.samples?.query : undefined;
        return query && pooledType(state.analysis, query) && (query.isOnePath ? 'any use' : 'this path only');
      },
    },
    run: toggleOnePath,
  },
  {
    keys: ['='],
    help: ['Samples', "the row's values, for v and f"],
    hint: {
      rank: 4,
      words: (state, row) =>
        state.screen === 'values' ? 'type one' : on('tree')(state) && row && valuesAt(row.place).length > 0 && 'values',
    },
    run: showValues,
  },
  {
    keys: ['f'],
    help: ['Samples', 'filter; Esc removes it'],
    hint: says(4, 'filter', on('tree', 'values', 'samples', 'contrast')),
    run: openFilterMenu,
  },
  {
    keys: ['c'],
    help: ['Samples', 'what sets the filtered apart'],
    hint: says(1, 'contrast', (state) => on('tree')(state) && state.filters.length > 0),
    run: (state) =>
      state.filters.length > 0 ? toggleList(state, 'contrast') : say(state, 'First press f, to choose some samples.'),
  },
  {
    keys: ['o'],
    help: ['Samples', 'open in $EDITOR'],
    hint: says(2, 'editor', on('samples', 'json', 'findings')),
    run: openInEditor,
  },
  {
    keys: ['}'],
    help: ['Find', 'next and previous finding'],
    hint: says(1, 'next finding', (state) => on('tree')(state) && shownFindings(state).length > 0),
    run: (state) => goToFinding(state, 1),
  },
  { keys: ['{'], help: ['Find', 'next and previous finding'], run: (state) => goToFinding(state, -1) },
  {
    keys: ['F'],
    help: ['Find', "list a check's findings"],
    hint: says(2, 'findings', (state) => on('tree')(state) && state.check !== undefined),
    run: (state) => (state.check ? toggleList(state, 'findings') : say(state, noCheck)),
  },
];
