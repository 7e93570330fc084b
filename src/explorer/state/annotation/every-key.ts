// One field's annotation for every key of its name.
import { formatAnnotation } from '../../../guidance/file/format.js';
import type { Annotation } from '../../../guidance/guidance.js';
import { formatPath, parsePath } from '../../../guidance/path.js';
import { counted } from '../../../model/format-numbers.js';
import type { Command } from '../commands/command.js';
import { offer } from '../dialog.js';
import { withFocus } from '../navigation/lists.js';
import { namesOfRows, type Row } from '../navigation/rows.js';
import { type MenuItem, type State, say } from '../state.js';
import { ownPaths } from './annotate.js';
import { fits } from './fits.js';
import { type Annotate, commit, keysOf, writtenAt } from './history.js';
import { namesakesOf, pathOfNamesakes } from './namesakes.js';

/** What the guidance says at one `path` of a field. `after` is any step past the key, such as `<Object>`. */
type Written = { path: string; after: string; annotation: Annotation };

function writtenFor(state: State, row: Row): Written[] {
  if (row.child?.role !== 'field') return [];
  return ownPaths(state, row, false).flatMap((path) => {
    const steps = parsePath(path);
    const at = steps.findLastIndex(({ kind }) => kind !== 'variant');
    const step = steps[at];
    if (step?.kind !== 'key' || step.key !== row.child?.label) return [];
    return {
      path,
      after: formatPath(steps.slice(at + 1)).slice(1),
      annotation: writtenAt(state.guidance.current, path),
    };
  });
}

function applyToEveryKey(state: State, row: Row): State {
  const rows = namesakesOf(state.analysis, row);
  const written = writtenFor(state, row);
  if (rows.length === 0) return say(state, 'Only a field has a key.');
  if (written.length === 0)
    return say(state, 'Annotate this field first. Then * applies that to every key of its name.');
  const annotation: Annotation = Object.assign({}, ...written.map((each) => each.annotation));
  const move = (from: State, subject: string, paths: string[]): State =>
    commit(from, row, `${subject}  ${formatAnnotation(annotation)}`, [
      ...written.map(({ path, annotation: own }): Annotate => ({ kind: 'annotate', path, remove: keysOf(own) })),
      ...paths.flatMap((path) =>
        written.map(({ after, annotation: set }): Annotate => ({ kind: 'annotate', path: path + after, set })),
      ),
    ]);
  const toAll = (from: State): State => {
    const overruling = rows.filter((other) => other.place !== row.place && overrules(from, other, annotation));
    const next = move(from, `${pathOfNamesakes(row)}, at ${counted(rows.length, 'place')}${soFar(from)}`, [
      pathOfNamesakes(row),
    ]);
    if (overruling.length === 0) return next;
    return say(
      next,
      `${next.message?.text}  Their own annotations win at: ${namesOfRows(overruling).join(', ')}`,
      'good',
    );
  };
  const misfits = rows.filter(({ place }) => place !== row.place && !fits(annotation, place));
  if (misfits.length === 0) return toAll(state);

  const fitting = rows.filter((each) => !misfits.includes(each));
  const toSome: MenuItem = {
    label: `Only the ${counted(fitting.length, 'place')} that it fits`,
    details: namesOfRows(fitting),
    choose: (next) =>
      move(
        next,
        `${row.child?.label}, at ${counted(fitting.length, 'place')}`,
        fitting.map(({ path }) => path),
      ),
  };
  const details = [`Writes it at ${pathOfNamesakes(row)}. Expect problems at:`, ...namesOfRows(misfits)];
  return offer(state, {
    title: `Every ${JSON.stringify(row.child?.label)}`,
    intro: `${formatAnnotation(annotation)} does not fit the values at ${misfits.length} of the ${rows.length} places.`,
    items: [
      fitting.length > 1 ? toSome : { label: 'Keep it to this place', choose: (next) => next },
      { label: `All ${rows.length} places`, details, choose: toAll },
    ],
  });
}

/** The scan may yet find more. */
const soFar = ({ phase }: State): string => (phase === 'final' ? '' : ' so far');

/** Any path wins over one with `..`. */
function overrules(state: State, row: Row, annotation: Annotation): boolean {
  const differs = (own: Annotation): boolean =>
    keysOf(annotation).some((key) => key in own && JSON.stringify(own[key]) !== JSON.stringify(annotation[key]));
  return writtenFor(state, row).some((each) => differs(each.annotation));
}

/** How many places `*` would reach, where it is worth offering. */
function reach(state: State, row: Row): number | undefined {
  const { length } = namesakesOf(state.analysis, row);
  return length > 1 && row.place.annotatedBy.length > 0 && writtenFor(state, row).length > 0 ? length : undefined;
}

export const everyKeyCommand: Command = {
  keys: ['*'],
  help: ['Annotate', 'same for every such key'],
  hint: {
    rank: 2,
    words: (state, row) => {
      const places = row && reach(state, row);
      return places !== undefined && `all ${state.phase === 'final' ? `${places} ` : ''}such keys`;
    },
  },
  waits: true,
  run: (state) => withFocus(state, (row) => applyToEveryKey(state, row)),
  menu: (row, state) => {
    const places = reach(state, row);
    if (places === undefined) return undefined;
    const names = namesOfRows(namesakesOf(state.analysis, row)).join(', ');
    return {
      label: `The same for every ${JSON.stringify(row.child?.label)}: ${places} places${soFar(state)}`,
      about: `Moves this field's annotations to ${pathOfNamesakes(row)}, which reaches ${names}.`,
    };
  },
};
