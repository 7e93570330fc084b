import type { RecordDeclaration } from '../../../model/model.js';
import type { Code } from '../../shared/code.js';
import { fromTypeModule, type Scope, variable } from '../scope.js';
import { call, lambda, pipeline, recordLiteral } from '../syntax.js';
import { fieldsOf, isAnonymous } from './types.js';

/** A constructor compiles to one nested function for each field, and JavaScript engines give up at several hundred. */
const widestConstructor = 200;

export function isTooWide(record: RecordDeclaration): boolean {
  return record.fields.length > widestConstructor;
}

/** The function from a record's fields to the record, before any wrapping. */
export function recordConstructor(record: RecordDeclaration, scope: Scope): Code {
  if (record.fields.length === 0 && !record.rest) return '{}';
  if (scope.wrapped.has(record.name)) return fromTypeModule(scope, record.name, scope.names.fields(record.name));
  if (!isAnonymous(record, scope)) return fromTypeModule(scope, record.name);
  return constructorFor(memberNames(record, scope), scope);
}

/**
 * A function, and the steps of a pipeline that apply it to make the record. `steps` has one for each field. A record
 * that is too wide is made in parts, each a pipeline from `start` that is joined on by `andMap`.
 */
export function construction(
  record: RecordDeclaration,
  steps: Code[],
  scope: Scope,
  { start, andMap }: { start: string; andMap: string },
): { build: Code; steps: Code[] } {
  if (!isTooWide(record)) return { build: recordConstructor(record, scope), steps };
  const names = memberNames(record, scope);
  const size = widestConstructor / 4;
  const parts = Array.from({ length: Math.ceil(names.length / size) }, (_, index) => {
    const within = <Item>(all: Item[]): Item[] => all.slice(index * size, (index + 1) * size);
    return { name: `part${index + 1}`, fields: within(names), steps: within(steps) };
  });
  const whole = recordLiteral(
    parts.flatMap(({ name, fields }) => fields.map((field) => `${field} = ${name}.${field}`)),
  );
  return {
    build: lambda(parts.map(({ name }) => name).join(' '), whole),
    steps: parts.map((part) => call(andMap, pipeline(call(start, constructorFor(part.fields, scope)), part.steps))),
  };
}

const memberNames = (record: RecordDeclaration, scope: Scope): string[] =>
  fieldsOf(record, scope).map(({ name }) => name);

function constructorFor(fields: string[], scope: Scope): Code {
  const variables: string[] = [];
  // The suffix keeps clear of the functions that a generic declaration takes as arguments.
  for (const field of fields)
    variables.push(variable(scope, field.replace(/(Decoder|Codec|Fuzzer)$/, '$1_'), variables));
  return lambda(variables.join(' '), recordLiteral(fields.map((field, index) => `${field} = ${variables[index]}`)));
}
