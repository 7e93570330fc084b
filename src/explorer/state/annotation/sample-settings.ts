import { formatValue } from '../../../guidance/file/format.js';
import type { Source } from '../../../guidance/guidance.js';
import { namesOf, sourceKeys } from '../../../guidance/keys.js';
import { inputsOf, sourceToRecord } from '../../../guidance/which-samples.js';
import { counted } from '../../../model/format-numbers.js';
import type { Json } from '../../../model/model.js';
import type { Command } from '../commands/command.js';
import { offer } from '../dialog.js';
import { type State, say } from '../state.js';
import { commitChange } from './history.js';
import { settingItem } from './setting-item.js';

type Name = keyof Source;

const names = namesOf(sourceKeys);

/** The keys that change what `$` is. */
const moveTheRoot: Name[] = ['roots', 'each', 'at'];

/** What the guidance says of its samples. If it names none, those of this run. */
function sourceIn({ guidance: { current, file }, setup }: State): Source {
  const own: Source = Object.fromEntries(names.flatMap((name) => (current[name] ? [[name, current[name]]] : [])));
  if (inputsOf(own).length > 0) return own;
  const given = Object.entries(sourceToRecord(file, setup.source)).filter(([, value]) => value);
  return { ...own, ...Object.fromEntries(given) };
}

/** `roots` stands in place of `samples` and `each`, and they take over its paths when it goes. */
function withSetting(source: Source, name: Name, value: Json | undefined): Source {
  const { roots, samples, each, ...reading } = source;
  const dropsRoots = roots && (name === 'roots' || (value && (name === 'samples' || name === 'each')));
  const kept = name === 'roots' && value ? reading : dropsRoots ? { ...reading, samples: inputsOf(source) } : source;
  return { ...kept, [name]: value };
}

function editSamples(state: State): State {
  if (inputsOf(state.setup.source).includes('-')) {
    return say(state, 'Standard input cannot be read again. Save the samples in a file, or give flags such as --at.');
  }
  const source = sourceIn(state);
  const { file, current } = state.guidance;
  const warning = `This changes what $ is, so the ${counted(current.nodes.length, 'path')} of the guidance may match nothing.`;
  const items = names.map((name) => {
    const item = settingItem(name, sourceKeys[name], source[name], (next, value) => {
      const changed = withSetting(source, name, value);
      if (inputsOf(changed).length === 0 || inputsOf(changed).includes('-')) {
        return say(next, 'Name at least one file, folder or glob.', 'bad');
      }
      if (JSON.stringify(value) === JSON.stringify(source[name])) return next;
      return commitChange(next, {
        summary: value === undefined ? `no "${name}"` : `"${name}": ${formatValue(value)}`,
        row: next.tree.anchor,
        edits: [{ kind: 'source', source: changed, replaces: true }],
        inverse: [{ kind: 'source', source, replaces: true }],
      });
    });
    const isRisky = moveTheRoot.includes(name) && current.nodes.length > 0;
    return isRisky ? { ...item, details: [...(item.details ?? []), warning] } : item;
  });
  const intro = `After a change the samples are read again as ${file} says, whatever the command line did.`;
  return offer(state, { title: 'Which samples are read, and how', intro, items });
}

export const sampleSettingsCommand: Command = {
  keys: ['O'],
  help: ['Other', 'which samples, which roots'],
  waits: true,
  run: editSamples,
};
