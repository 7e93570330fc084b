import { openActions } from '../annotation/action-menu.js';
import { clear, removePath } from '../annotation/annotate.js';
import { annotationCommands } from '../annotation/annotation-commands.js';
import { redo, undo } from '../annotation/history.js';
import { areasOf, listAreaOf } from '../areas.js';
import { doubts, goToDoubt, isList, problems, showInTree, toggleList, withFocus } from '../navigation/lists.js';
import { goBack } from '../navigation/screens.js';
import { askForSearch, goToMatch } from '../navigation/search.js';
import {
  cursorRow,
  foldOrLeave,
  foldToDepth,
  moveTo,
  moveToSibling,
  toggle,
  unfoldOrEnter,
} from '../navigation/tree.js';
import { showValues } from '../samples/sample-list.js';
import { valuesAt } from '../samples/values.js';
import { hasTabs, panes, perform, type State, say } from '../state.js';
import type { Command } from './command.js';
import { askWhereToSave, pickExport } from './export.js';
import { sampleCommands, screenCommands } from './sample-commands.js';

/** Moves whatever is on show. `update` brings the result back into range. */
function move(state: State, rows: number): State {
  if (state.fullScreen) return { ...state, scroll: state.scroll + rows };
  return isList(state.screen) ? { ...state, entry: state.entry + rows } : moveTo(state, state.tree.cursor + rows);
}

function movePages(state: State, pages: number): State {
  const { height } = state.fullScreen ? areasOf(state.size).body : listAreaOf(state);
  const rows = Math.sign(pages) * Math.ceil(Math.abs(pages) * Math.max(1, height - 1));
  const top = state.tree.top + (showsTree(state) ? rows : 0);
  const entryTop = state.entryTop + (state.fullScreen ? 0 : rows);
  return move({ ...state, entryTop, tree: { ...state.tree, top } }, rows);
}

function inTree(run: Command['run'], elsewhere: (state: State) => State = (state) => state): Command['run'] {
  return (state, key) => (showsTree(state) ? run(state, key) : elsewhere(state));
}

function back(state: State): State {
  return state.fullScreen ? { ...state, fullScreen: undefined, scroll: 0 } : goBack(state);
}

/** A row with nothing under it leads to its values. */
function goIn(state: State): State {
  const { place } = cursorRow(state.tree);
  return place.children.length === 0 && valuesAt(place).length > 0 ? showValues(state) : unfoldOrEnter(state);
}

function toggleMouse(state: State): State {
  const isOn = !state.mouse;
  const text = isOn ? 'The mouse is on.' : 'The mouse is off, so the terminal can select text.';
  return perform(say({ ...state, mouse: isOn }, text), { kind: 'mouse', isOn });
}

function toggleFullScreen(state: State, fullScreen: State['fullScreen']): State {
  return state.fullScreen === fullScreen ? back(state) : { ...state, fullScreen, scroll: 0 };
}

function after<Item>(items: readonly Item[], present: Item, step = 1): Item {
  return items.at((items.indexOf(present) + step) % items.length) ?? present;
}

function quit(state: State): State {
  const next = { ...state, quitting: true, dialog: undefined };
  return state.exporting > 0 ? say(next, 'Finishing the export first. Press ^c to quit at once.') : next;
}

const far = Number.MAX_SAFE_INTEGER / 2;
const jumpsToTree = ({ screen }: State): boolean => ['types', 'problems', 'findings'].includes(screen);
const showsTree = ({ screen, fullScreen }: State): boolean => screen === 'tree' && !fullScreen;
const always = (rank: number, words: string): Command['hint'] => ({ rank, words: () => words });
const onTree = (rank: number, words: string): Command['hint'] => ({
  rank,
  words: (state) => showsTree(state) && words,
});

/** Every key. This one table drives the keyboard, the menu, the footer and the help. */
export const commands: Command[] = [
  ...screenCommands,
  { keys: ['up', 'k'], help: ['Move', 'by row'], run: (state) => move(state, -1) },
  {
    keys: ['down', 'j'],
    help: ['Move', 'by row'],
    hint: { rank: 1, words: ({ fullScreen }) => fullScreen && 'scroll' },
    run: (state) => move(state, 1),
  },
  { keys: ['K'], help: ['Move', 'by sibling'], run: inTree((state) => moveToSibling(state, -1)) },
  { keys: ['J'], help: ['Move', 'by sibling'], run: inTree((state) => moveToSibling(state, 1)) },
  { keys: ['g', 'home'], help: ['Move', 'to the ends'], run: (state) => move(state, -far) },
  { keys: ['G', 'end'], help: ['Move', 'to the ends'], run: (state) => move(state, far) },
  { keys: ['page-up'], help: ['Move', 'by page'], run: (state) => movePages(state, -1) },
  { keys: ['page-down'], help: ['Move', 'by page'], run: (state) => movePages(state, 1) },
  { keys: ['ctrl-u'], help: ['Move', 'by half a page'], run: (state) => movePages(state, -0.5) },
  { keys: ['ctrl-d'], help: ['Move', 'by half a page'], run: (state) => movePages(state, 0.5) },
  { keys: ['left', 'h'], help: ['Move', 'fold, or go out'], run: inTree(foldOrLeave, back) },
  {
    keys: ['right', 'l'],
    help: ['Move', 'unfold, or go in'],
    hint: { rank: 5, words: ({ screen, fullScreen }) => screen === 'review' && !fullScreen && 'show in tree' },
    run: inTree(goIn, (state) => (state.fullScreen ? state : showInTree(state))),
  },
  {
    keys: ['space'],
    help: ['Move', 'fold or unfold'],
    run: inTree(toggle, (state) => (state.fullScreen ? movePages(state, 1) : state)),
  },
  {
    keys: [...'123456789'],
    help: ['Move', 'unfold to that depth'],
    run: inTree((state, key) => foldToDepth(state, Number(key))),
  },
  {
    keys: ['enter'],
    help: ['Annotate', 'menu of all corrections'],
    hint: {
      rank: 0,
      words: (state, row) => row && !state.fullScreen && (jumpsToTree(state) ? 'show in tree' : 'actions'),
    },
    waits: true,
    run: (state) => {
      if (state.fullScreen === 'help') return back(state);
      return jumpsToTree(state) ? showInTree(state) : withFocus(state, (row) => openActions(state, row, commands));
    },
  },
  ...annotationCommands,
  {
    keys: ['backspace'],
    help: ['Annotate', 'clear the annotations'],
    hint: {
      rank: 3,
      words: (state) => state.screen === 'problems' && problemPath(state) !== undefined && 'remove the path',
    },
    waits: true,
    run: (state) =>
      state.screen === 'problems'
        ? removePath(state, problemPath(state) ?? '')
        : withFocus(state, (row) => clear(state, row)),
    menu: ({ place }) =>
      place.annotatedBy.length > 0 ? { label: 'Clear its annotations', about: 'The guess stands again.' } : undefined,
  },
  {
    keys: ['u'],
    help: ['Annotate', 'undo, redo'],
    hint: { rank: 5, words: (state) => state.undo.length > 0 && 'undo' },
    run: undo,
  },
  { keys: ['ctrl-r'], help: ['Annotate', 'undo, redo'], run: redo },
  { keys: ['/'], help: ['Find', 'search keys, types, values'], hint: onTree(4, 'search'), run: askForSearch },
  { keys: ['n'], help: ['Find', 'next and previous match'], run: (state) => goToMatch(state, 1) },
  { keys: ['N'], help: ['Find', 'next and previous match'], run: (state) => goToMatch(state, -1) },
  {
    keys: [']'],
    help: ['Find', 'next and previous doubt'],
    hint: { rank: 2, words: (state) => showsTree(state) && doubts(state.analysis).length > 0 && 'next doubt' },
    waits: true,
    run: (state) => goToDoubt(state, 1),
  },
  { keys: ['['], help: ['Find', 'next and previous doubt'], waits: true, run: (state) => goToDoubt(state, -1) },
  ...sampleCommands,
  {
    keys: ['tab'],
    help: ['Look', 'next pane: Stats, Examples, Code'],
    hint: { rank: 3, words: (state) => hasTabs(state) && after(panes, state.pane) },
    run: (state) => ({ ...state, pane: after(panes, state.pane), scroll: 0 }),
  },
  { keys: ['shift-tab'], run: (state) => ({ ...state, pane: after(panes, state.pane, -1), scroll: 0 }) },
  {
    keys: ['z'],
    help: ['Look', 'the pane at full size'],
    hint: { rank: 6, words: ({ fullScreen, screen }) => !fullScreen && screen !== 'json' && 'full pane' },
    run: (state) => (state.screen === 'json' ? state : toggleFullScreen(state, 'pane')),
  },
  {
    keys: ['L'],
    help: ['Look', 'next language for Code'],
    hint: { rank: 2, words: (state) => hasTabs(state) && state.pane === 'code' && 'language' },
    run: (state) => {
      const names = state.setup.targets.map(({ name }) => name);
      return { ...state, pane: 'code', target: after(names, state.target), scroll: 0 };
    },
  },
  {
    keys: ['R'],
    help: ['Look', 'list the doubtful guesses'],
    hint: onTree(6, 'review'),
    run: (state) => toggleList(state, 'review'),
  },
  {
    keys: ['T'],
    help: ['Look', 'list the named types'],
    hint: onTree(7, 'types'),
    run: (state) => toggleList(state, 'types'),
  },
  {
    keys: ['!'],
    help: ['Look', 'list the problems'],
    hint: { rank: 2, words: (state) => showsTree(state) && problems(state).length > 0 && 'problems' },
    run: (state) => toggleList(state, 'problems'),
  },
  {
    keys: ['y'],
    help: ['Other', 'copy the path'],
    run: (state) => withFocus(state, ({ path }) => perform(say(state, `Copied ${path}`), { kind: 'copy', text: path })),
  },
  {
    keys: ['w'],
    help: ['Other', 'export code or guidance'],
    hint: { rank: 3, words: (state) => !state.setup.readOnly && !state.fullScreen && hasTabs(state) && 'export' },
    waits: true,
    run: pickExport,
  },
  {
    keys: ['S'],
    help: ['Other', 'save guidance elsewhere'],
    hint: { rank: 0, words: ({ guidance, setup }) => guidance.unsaved && !setup.readOnly && 'save' },
    run: askWhereToSave,
  },
  {
    keys: ['escape'],
    help: ['Other', 'back'],
    hint: { rank: 0, words: (state) => !showsTree(state) && 'back' },
    run: back,
  },
  {
    keys: ['?'],
    help: ['Other', 'this help'],
    hint: always(0, 'help'),
    run: (state) => toggleFullScreen(state, 'help'),
  },
  { keys: ['M'], help: ['Other', 'mouse off or on'], run: toggleMouse },
  { keys: ['q'], help: ['Other', 'quit'], hint: always(3, 'quit'), run: quit },
  { keys: ['ctrl-c'], help: ['Other', 'quit'], run: (state) => perform(state, { kind: 'quit' }) },
  { keys: ['ctrl-z'], help: ['Other', 'suspend'], run: (state) => perform(state, { kind: 'suspend' }) },
  { keys: ['ctrl-l'], run: (state) => perform(state, { kind: 'repaint' }) },
];

/** The path in the guidance that the selected problem is about. */
function problemPath(state: State): string | undefined {
  const path = problems(state)[state.entry]?.path;
  return state.guidance.current.nodes.some((node) => node.path === path) ? path : undefined;
}

export function commandFor(key: string, state: State): Command | undefined {
  return commands.find(({ keys, when }) => keys.includes(key) && when?.(state) !== false);
}
