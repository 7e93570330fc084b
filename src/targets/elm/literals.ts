import type { Json, Type } from '../../model/model.js';
import { instantiate } from '../shared/resolve.js';
import { constructorOf, type Scope } from './scope.js';
import { atom, type Code, call, list, number, string } from './syntax.js';

/** A default as an Elm value, if it is a simple one. Any other is decoded from its JSON when it is needed. */
export function literalOf(value: Json, type: Type, scope: Scope): Code | undefined {
  switch (type.kind) {
    case 'bool':
      return typeof value === 'boolean' ? atom(value ? 'True' : 'False') : undefined;
    case 'int':
      return typeof value === 'number' && Number.isSafeInteger(value) ? number(value) : undefined;
    case 'float':
      return typeof value === 'number' ? number(value) : undefined;
    case 'string':
      return typeof value === 'string' ? string(value) : undefined;
    case 'nullable': {
      if (value === null) return atom('Nothing');
      const inner = literalOf(value, type.type, scope);
      return inner && call('Just', inner);
    }
    case 'list': {
      if (!Array.isArray(value) || type.collection) return undefined;
      const items = value.flatMap((item) => literalOf(item, type.item, scope) ?? []);
      return items.length === value.length ? list(items) : undefined;
    }
    case 'dict':
      return JSON.stringify(value) === '{}' ? atom('Dict.empty') : undefined;
    case 'ref': {
      const declaration = instantiate(scope.model, type);
      if (declaration.kind === 'alias' && !scope.wrapped.has(type.name))
        return literalOf(value, declaration.type, scope);
      const match = declaration.kind === 'enum' ? declaration.cases.find((each) => each.value === value) : undefined;
      return match && atom(constructorOf(scope, type.name, match));
    }
    default:
      return undefined;
  }
}
