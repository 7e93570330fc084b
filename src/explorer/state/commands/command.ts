import { upperFirst } from '../../../model/words.js';
import type { Row } from '../navigation/rows.js';
import type { State } from '../state.js';

export type Group = 'Move' | 'Find' | 'Samples' | 'Annotate' | 'Look' | 'Other';

export type Command = {
  /** Empty for a command that only the menu offers. */
  keys: string[];
  /** Where it applies, if not everywhere. Of the commands that have a key, the first that applies gets it. */
  when?: (state: State) => boolean;
  /** Its line of help. Neighbours with the same one share a line. */
  help?: [group: Group, text: string];
  /** Its words in the footer, where it is worth showing. The lower the rank, the longer it keeps its room. */
  hint?: { rank: number; words: (state: State, row: Row | undefined) => string | false | undefined };
  /** It reads or changes guidance, so it waits until the analysis has caught up with the last change. */
  waits?: true;
  run: (state: State, key: string) => State;
  /** Its entry in the menu, on the rows where it applies. */
  menu?: (row: Row, state: State) => { label: string; about: string } | undefined;
};

const keyLabels = new Map([
  ['up', '↑'],
  ['down', '↓'],
  ['left', '←'],
  ['right', '→'],
  ['escape', 'Esc'],
  ['page-up', 'PgUp'],
  ['page-down', 'PgDn'],
  ['shift-tab', 'Shift-Tab'],
]);

export function keyLabel(key: string): string {
  if (key.length === 1) return key;
  return keyLabels.get(key) ?? (key.startsWith('ctrl-') ? `^${key.slice(5)}` : upperFirst(key));
}
