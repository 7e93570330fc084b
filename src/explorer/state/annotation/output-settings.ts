import type { Edit } from '../../../guidance/file/edit.js';
import { formatOutput } from '../../../guidance/file/format.js';
import type { Output } from '../../../guidance/guidance.js';
import { namesOf, type OptionKey, outputKeys } from '../../../guidance/keys.js';
import { collide } from '../../../guidance/outputs.js';
import { isTargetFile } from '../../../guidance/which-samples.js';
import { withoutUndefined } from '../../../profile/merge-slots.js';
import { offer } from '../dialog.js';
import { type MenuItem, type State, say } from '../state.js';
import { commitChange } from './history.js';
import { settingItem } from './setting-item.js';

type Write = (state: State, output: Output) => State;

/** The options of one of the guidance's outputs. Each change is saved, and the menu stays open for the next. */
export function editOutput(state: State, output: Output, write: Write, index = 0): State {
  const { to, out } = output;
  const names = namesOf(outputKeys).filter((name) => {
    const { targets = [to] }: OptionKey = outputKeys[name];
    return name !== 'to' && name !== 'out' && (targets.includes(to) || isTargetFile(to) || output[name] !== undefined);
  });
  const options = names.map((name, at) =>
    settingItem(name, outputKeys[name], output[name], (next, value) => {
      // A decoder either keeps unknown keys or rejects them.
      const rivals = value && (name === 'open' || name === 'strict') ? { open: undefined, strict: undefined } : {};
      const changed: Output = withoutUndefined({ ...output, ...rivals, [name]: value });
      if (formatOutput(changed) === formatOutput(output)) return editOutput(next, output, write, at + 1);
      if ((next.guidance.current.outputs ?? []).some((other) => collide(other, changed) && !collide(other, output))) {
        return say(next, 'Another output would then write the same file.', 'bad');
      }
      const edits = [replacing(output, changed)];
      const change = { summary: formatOutput(changed), row: next.tree.anchor, edits };
      return editOutput(
        commitChange(next, { ...change, inverse: [replacing(changed, output)] }),
        changed,
        write,
        at + 1,
      );
    }),
  );
  const again: MenuItem = {
    label: 'Write it with these options',
    key: 'w',
    details: [`${state.guidance.file} says: ${formatOutput(output)}`],
    choose: (next) => write(next, output),
  };
  const forget: MenuItem = {
    label: 'Remove it from the outputs',
    details: ['"shapescope generate" no longer writes it. What it has written stays.'],
    choose: (next) =>
      commitChange(next, {
        summary: `${out}  no longer an output`,
        row: next.tree.anchor,
        edits: [{ kind: 'remove-output', output }],
        inverse: [{ kind: 'output', output }],
      }),
  };
  return offer(state, { title: `Options of ${out}`, items: [again, ...options, forget], index });
}

const replacing = (was: Output, output: Output): Edit => ({ kind: 'output', output, was });
