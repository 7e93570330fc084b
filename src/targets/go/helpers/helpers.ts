import type { Model } from '../../../model/model.js';
import { block, type Code, code, need, paragraphs, type Snippet, use } from '../../shared/code.js';
import { type Helpers, neededHelpers, tupleLengths } from '../../shared/helpers.js';
import { print, textOf } from '../../shared/printer.js';
import { jsonMethods, struct } from '../syntax.js';
import { core } from './core.js';
import { structs } from './structs.js';
import { unions } from './unions.js';
import { values } from './values.js';

const packageUse =
  /\b(?:bytes|cmp|errors|fmt|io|json|maps|math|reflect|regexp|slices|strconv|strings|sync|time)\.[A-Z]/g;

function tuple(length: number): Snippet {
  const numbers = Array.from({ length }, (_, at) => at + 1);
  const parameters = numbers.map((number) => `T${number}`).join(', ');
  const self = `Tuple${length}[${parameters}]`;
  const fields = struct(numbers.map((number) => ({ cells: [`Item${number}`, `T${number}`] })));
  const items = numbers.map((number) => `&v.Item${number}`).join(', ');
  return print(
    paragraphs([
      code`// Tuple${String(length)} is an array of fixed length.\ntype Tuple${String(length)}[${parameters} any] ${fields}`,
      block(`func (v *${self}) coder() coder`, [code`return ${use('tuple')}(${items})`]),
      ...jsonMethods(self),
    ]),
  );
}

function helpersOf(model: Model): Helpers {
  const tuples = tupleLengths(model).map((length): [string, Snippet] => [`Tuple${length}`, tuple(length)]);
  return new Map([...Object.entries(values), ...tuples, ...Object.entries(unions)]);
}

export const helperNames = (model: Model): string[] => ['DecodeError', ...helpersOf(model).keys()];

/** What the generated types call. `foreign` are the user's types that encoding/json codes by itself. */
export function supportCode(
  model: Model,
  needs: ReadonlySet<string>,
  given: { strict: boolean; foreign: string[] },
): Code {
  const special = new Map(given.foreign.map((type) => [type, 'foreign(target, nil, nil)']));
  if (needs.has('time.Time')) special.set('time.Time', 'isoTime(target)');
  const calls = [...special.values()].map((call) => call.slice(0, call.indexOf('(')));
  const cases = [...special].map(([type, call]) => `\n    case *${type}:\n        return ${call}, true`).join('');
  const helpers = neededHelpers(helpersOf(model), [...needs, ...calls]);
  const text = textOf(paragraphs([...helpers.values(), core(cases), structs(given.strict)]));
  return [text, need(...(text.match(packageUse) ?? []))];
}
