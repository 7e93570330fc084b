import type { Json, Type } from '../../../model/model.js';
import { type Code, use } from '../../shared/code.js';
import { literalOf } from '../../shared/defaults.js';
import { constructorOf, type Scope } from '../scope.js';
import { call, list, number, string } from '../syntax.js';

/** A default as an Elm value, if it is a simple one. Any other is decoded from its JSON when it is needed. */
export function defaultLiteral(value: Json, type: Type, scope: Scope): Code | undefined {
  return literalOf(scope.model, type, value, {
    none: 'Nothing',
    some: (inner) => call('Just', inner),
    bool: (each) => (each ? 'True' : 'False'),
    number,
    string,
    list,
    emptyDict: use('Dict.empty'),
    enumCase: ({ name }, match) => constructorOf(scope, name, match),
  });
}
