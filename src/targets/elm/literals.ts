import type { Json, Type } from '../../model/model.js';
import { literalOf } from '../shared/defaults.js';
import { constructorOf, type Scope } from './scope.js';
import { atom, type Code, call, list, number, string } from './syntax.js';

/** A default as an Elm value, if it is a simple one. Any other is decoded from its JSON when it is needed. */
export function defaultLiteral(value: Json, type: Type, scope: Scope): Code | undefined {
  const asCode = (text: string): Code => ({ text, atom: !text.startsWith('Just') || !/\s/.test(text) });
  const text = literalOf(scope.model, type, value, {
    none: 'Nothing',
    some: (inner) => call('Just', asCode(inner)).text,
    bool: (each) => (each ? 'True' : 'False'),
    number: (each) => number(each).text,
    string: (each) => string(each).text,
    list: (items) => list(items.map(atom)).text,
    emptyDict: () => 'Dict.empty',
    enumCase: ({ name }, match) => constructorOf(scope, name, match),
  });
  return text === undefined ? undefined : asCode(text);
}
