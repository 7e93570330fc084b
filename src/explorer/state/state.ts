import type { Location } from '../../corpus/corpus.js';
import type { Edit } from '../../guidance/file/edit.js';
import type { Annotation, Guidance, Source } from '../../guidance/guidance.js';
import type { Analysis } from '../../infer/analysis.js';
import type { Problem } from '../../problem/problem.js';
import type { CheckResult, CheckSetup } from '../check-process.js';
import type { EditorPlace } from '../editor.js';
import type { Example, ExportRequest, Request, ScanProgress } from '../engine/messages.js';
import type { Outline } from '../query/outline.js';
import type { Input } from '../terminal/keys.js';
import type { Size } from '../terminal/terminal.js';
import { type Row, rootRow } from './navigation/rows.js';
import type { Contrast } from './samples/contrasts.js';
import type { Query, SampleList } from './samples/query.js';

/** What stays the same for as long as the explorer runs. */
type Setup = {
  targets: { name: string; extension: string }[];
  /** From `--name`. */
  rootName?: string;
  readOnly: boolean;
  /** What the arguments say of where the samples are. */
  source: Source;
  watch: boolean;
};

export type CorpusSummary = { name: string; files: number; bytes: number; isSaved: boolean };

export type State = {
  setup: Setup;
  corpus: CorpusSummary;
  size: Size;
  analysis: Analysis;
  /** Until the first analysis, `analysis` is empty. After that it is provisional until a scan ends. */
  phase: 'starting' | 'provisional' | 'final';
  progress?: ScanProgress;
  /** Guidance has changed, and `analysis` is from before. */
  stale: boolean;
  /** While `stale`, the annotation that was just made, for its row to show at once. */
  pending?: { path: string; annotation: Annotation };
  /** Keys that wait for an analysis, because they would act on what is about to change. */
  queued: Input[];
  guidance: GuidanceStatus;
  /** Bad samples, and whatever else the latest run reported. */
  scanProblems: Problem[];
  invalidCount: number;
  /** Why the tree may not be of the files as they are now. */
  outOfDate: Problem[];
  tree: Tree;
  screen: Screen;
  /** What covers the screen: help, or the side pane at full size. */
  fullScreen?: 'pane' | 'help';
  /** The selected entry of the list on show. */
  entry: number;
  /** Its first entry on the screen. */
  entryTop: number;
  /** The screens that Esc leads back to, the nearest last. */
  trail: Pick<State, 'screen' | 'entry' | 'entryTop'>[];
  /** The row whose values are listed. */
  valuesOf?: Row;
  samples?: SampleList;
  json?: JsonView;
  filters: Query[];
  /** `analysis` with the numbers of the samples that pass every filter, once they are counted. */
  filtered?: Analysis;
  /** They follow `filtered`. */
  contrasts?: Contrast[];
  /** The counting for the present filters and analysis. `done` is from 0 to 1. It `isQuiet` if it only repeats one. */
  filterRun: { id: number; done: number; isQuiet?: boolean };
  check?: Check;
  /** The finding that `}` and `{` go on from. */
  finding?: number;
  mouse: boolean;
  /** A click has placed the cursor, so the list stays put even if that is near its edge. */
  isPointing?: boolean;
  /** The entry of the review list that `]` and `[` go on from. */
  doubt: number;
  pane: Pane;
  /** How far the pane or the help is scrolled. */
  scroll: number;
  target: string;
  query?: string;
  dialog?: Menu | Prompt;
  /** Menus that open by themselves, as when an export finds its file exists. They wait for `dialog` to close. */
  questions: Menu[];
  message?: Message;
  undo: Change[];
  redo: Change[];
  /** By `locationKey`. */
  examples: ReadonlyMap<string, Example>;
  preview?: { target: string; declaration: string; analysis: Analysis; code: string };
  exporting: number;
  quitting: boolean;
  /** For the session to carry out, and then to clear. */
  effects: Effect[];
};

export type GuidanceStatus = {
  current: Guidance;
  file: string;
  /** Edits are in memory alone, on purpose or because of `failure`. */
  unsaved: boolean;
  failure?: Problem;
  /** About the recovery files of earlier explorers. */
  warnings?: Problem[];
  /** Where the unsaved edits went when this explorer ended. */
  recoveryFile?: string;
};

export type Tree = {
  open: ReadonlySet<string>;
  rows: Row[];
  cursor: number;
  /** Where the user last put the cursor. It returns there if the row goes and comes back. */
  anchor: Row;
  /** The first row on the screen. */
  top: number;
  /** The user has not folded or unfolded anything yet. */
  isAsOpened?: true;
};

export type JsonView = {
  sample: Location;
  file: string;
  /** The offset of the value that the sample was opened at. */
  wanted: number;
  outline?: Outline;
  isGone?: true;
  open: ReadonlySet<number>;
};

/** While a check runs again, `result` is still the last one's. */
type Check = CheckSetup & { isRunning: boolean; result?: CheckResult };

export type ListName = 'review' | 'types' | 'problems' | 'values' | 'samples' | 'json' | 'contrast' | 'findings';
export type Screen = 'tree' | ListName;

export const panes = ['stats', 'examples', 'code'] as const;
export type Pane = (typeof panes)[number];

/** Beside the other lists there is one pane, about the selected entry. */
export function hasTabs({ screen }: State): boolean {
  return !['problems', 'samples', 'findings', 'json'].includes(screen);
}

/** `intro` stands above the items. */
export type Menu = { kind: 'menu'; title: string; intro?: string; items: MenuItem[]; index: number };

export type MenuItem = {
  label: string;
  key?: string;
  /** Figures, aligned to the right of the label. */
  figures?: string[];
  /** What speaks for the item and what it would change: sentences, and tables with a head, whose rows may end in a list. */
  details?: (string | (string | string[])[][])[];
  choose: (state: State) => State;
};

export type Prompt = {
  kind: 'prompt';
  question: string;
  text: string;
  placeholder: string;
  hint: string;
  answer: (state: State, text: string) => State;
};

type Message = { text: string; tone: 'plain' | 'good' | 'bad' };

export type Change = { summary: string; row: Row; edits: Edit[]; inverse: Edit[] };

export type Effect =
  | { kind: 'edit'; edits: Edit[] }
  | { kind: 'save'; file: string }
  | { kind: 'export'; request: ExportRequest }
  | { kind: 'request'; request: Request }
  | { kind: 'editor'; at: EditorPlace }
  | { kind: 'mouse'; isOn: boolean }
  | { kind: 'copy'; text: string }
  | { kind: 'suspend' }
  | { kind: 'repaint' }
  | { kind: 'quit' };

export function initialState(start: Pick<State, 'setup' | 'corpus' | 'guidance' | 'size' | 'mouse' | 'check'>): State {
  const { setup, guidance } = start;
  const analysis = emptyAnalysis();
  const root = rootRow(analysis);
  const remembered = guidance.current.outputs?.find(({ to }) => setup.targets.some(({ name }) => name === to));
  return {
    ...start,
    analysis,
    phase: 'starting',
    stale: true,
    queued: [],
    outOfDate: [],
    scanProblems: [],
    invalidCount: 0,
    tree: { open: new Set(), rows: [root], cursor: 0, anchor: root, top: 0 },
    screen: 'tree',
    entry: 0,
    entryTop: 0,
    trail: [],
    filters: [],
    filterRun: { id: 0, done: 0 },
    doubt: 0,
    pane: 'stats',
    scroll: 0,
    target: remembered?.to ?? setup.targets[0]?.name ?? '',
    questions: [],
    undo: [],
    redo: [],
    examples: new Map(),
    exporting: 0,
    quitting: false,
    effects: [],
  };
}

function emptyAnalysis(): Analysis {
  const places: Analysis['places'] = new Map();
  places.set('$', {
    path: '$',
    type: { kind: 'any', unknown: true },
    form: 'any',
    count: 0,
    slot: { kinds: {}, trues: 0 },
    children: [],
    decisions: [],
    tagCandidates: [],
    annotation: {},
    annotatedBy: [],
  });
  return { model: { root: '', declarations: [] }, places, samples: 0, values: 0, contradictions: [], warnings: [] };
}

export function say(state: State, text: string, tone: Message['tone'] = 'plain'): State {
  return { ...state, message: { text, tone } };
}

export function perform(state: State, effect: Effect): State {
  return { ...state, effects: [...state.effects, effect] };
}
