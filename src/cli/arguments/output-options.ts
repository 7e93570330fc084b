// `--option KEY=VALUE`: any key of an output, for the options that have no flag of their own.
import { camelCase } from 'change-case';
import { parseTree } from 'jsonc-parser';
import type { GenerateOptions } from '../../guidance/generate-options.js';
import { namesOf, optionKeys } from '../../guidance/keys.js';
import type { Rule } from '../../guidance/rules.js';
import { suggest } from '../../problem/nearest-word.js';
import { badUsage } from '../output/terminal.js';

const names = namesOf(optionKeys);

/** The options that flags give, and those of each `--option`. */
export function outputOptionsOf(args: GenerateOptions & { option?: string[] }): GenerateOptions {
  const options = new Map<string, unknown>(names.map((name) => [name, args[name]]));
  for (const given of args.option ?? []) {
    const [, key = '', text] = /^([^=]*)(?:=(.*))?$/s.exec(given) ?? [];
    const name =
      names.find((each) => each === camelCase(key)) ?? badUsage(`There is no option "${key}".`, suggest(key, names));
    if (options.get(name) !== undefined) badUsage(`The option "${name}" is given more than once.`);
    const { rule } = optionKeys[name];
    const value = readValue(text, rule);
    const node = parseTree(JSON.stringify(value));
    const [mistake] = node ? rule.check(node, `The option "${name}"`) : [];
    if (mistake) badUsage(mistake.message, mistake.hint);
    options.set(name, value);
  }
  return Object.fromEntries(options);
}

/** A key alone is true, and a list has commas between its items. */
function readValue(text: string | undefined, { schema }: Rule): unknown {
  if (schema.type === 'array') return (text ?? '').split(',').map((item) => item.trim());
  if (schema.type !== 'boolean') return text ?? '';
  return text === undefined || text === 'true' ? true : text === 'false' ? false : text;
}
