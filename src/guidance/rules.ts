// Rules for the values of a guidance file. One rule gives a value's check, its JSON Schema and its TypeScript type.
import type { Node } from 'jsonc-parser';
import type { Json } from '../model/model.js';
import { suggest } from '../problem/nearest-word.js';
import { type Member, type Mistake, memberOf, membersOf } from './file/syntax.js';

/** `subject` is how a message names the value. */
export type Check = (node: Node, subject: string) => Mistake[];

type Schema = { [keyword: string]: Json };

export type Rule<Value = unknown> = {
  check: Check;
  /** For editors. It may let through what only `check` can refuse. */
  schema: Schema;
  /** Never set: it only carries the type. */
  value?: Value;
};

/** One key of an object in the file. Editors show its `description`. */
export type Key = { rule: Rule; description?: string };

/** The object that a table of keys describes. */
export type ObjectOf<Keys extends Record<string, Key>> = {
  [Name in keyof Keys]?: Keys[Name]['rule'] extends Rule<infer Value> ? Value : never;
};

export function expecting(expected: string, fits: (node: Node) => boolean): Check {
  return (node, subject) => (fits(node) ? [] : [{ offset: node.offset, message: `${subject} must be ${expected}.` }]);
}

/** A narrower rule. Its own check runs only on what `rule` takes. */
export function refined<Value>(rule: Rule<Value>, check: Check, schema: Schema = {}): Rule<Value> {
  return {
    check(node, subject) {
      const mistakes = rule.check(node, subject);
      return mistakes.length > 0 ? mistakes : check(node, subject);
    },
    schema: { ...rule.schema, ...schema },
  };
}

function ofType<Value>(type: Node['type'], expected: string): Rule<Value> {
  return { check: expecting(expected, (node) => node.type === type), schema: { type } };
}

export const anything: Rule<Json> = { check: () => [], schema: {} };
export const flag = ofType<boolean>('boolean', 'true or false');
export const text = ofType<string>('string', 'a string');
export const word: Rule<string> = {
  check: expecting('a string that is not empty', (node) => node.type === 'string' && node.value !== ''),
  schema: { type: 'string', minLength: 1 },
};

export function oneOf<const Choice extends string>(choices: Choice[]): Rule<Choice> {
  const check: Check = ({ offset, value }, subject) =>
    choices.includes(value)
      ? []
      : [{ offset, message: `${subject} cannot be "${value}".`, hint: suggest(value, choices) }];
  return refined(ofType<Choice>('string', 'a string'), check, { enum: choices });
}

export function listOf<Item>(item: Rule<Item>): Rule<Item[]> {
  const check: Check = (node, subject) =>
    (node.children ?? []).flatMap((child) => item.check(child, `Each item of ${subject}`));
  return refined(ofType<Item[]>('array', 'a list'), check, { items: item.schema });
}

export const distinctStrings = refined(listOf(text), (node) => duplicates(node.children ?? [], (item) => item.value), {
  uniqueItems: true,
});

/** A mistake for each of these strings that means the same as an earlier one. */
export function duplicates(strings: Node[], meaning: (node: Node) => string): Mistake[] {
  const seen = new Set<string>();
  return strings.flatMap((node) => {
    if (seen.size < seen.add(meaning(node)).size) return [];
    return [{ offset: node.offset, message: `"${node.value}" is given twice.`, hint: 'Make the two into one.' }];
  });
}

/** An object with no key twice. */
export function eachMember<Value>(check: (member: Member) => Mistake[], schema: Schema): Rule<Value> {
  const checkAll: Check = (node) => {
    const members = membersOf(node);
    const keys = members.map((member) => member.keyNode);
    return [...duplicates(keys, (key) => key.value), ...members.flatMap(check)];
  };
  return refined(ofType<Value>('object', 'an object'), checkAll, schema);
}

/** An object with these keys and no others. */
export function record(keys: Record<string, Key>, required: string[] = []): Rule {
  const known = new Map(Object.entries(keys));
  const checkMember = ({ key, keyNode, value }: Member): Mistake[] => {
    const rule = known.get(key)?.rule;
    if (rule) return rule.check(value, `"${key}"`);
    const hint = /^\$([.[<]|$)/.test(key) ? 'Paths stand directly under "nodes".' : suggest(key, [...known.keys()]);
    return [{ offset: keyNode.offset, message: `There is no key "${key}" here.`, hint }];
  };
  const checkRequired: Check = (node, subject) =>
    required
      .filter((key) => !memberOf(node, key))
      .map((key) => ({ offset: node.offset, message: `${subject} needs "${key}".` }));
  const properties = Object.fromEntries(
    Array.from(known, ([name, { rule, description }]) => [
      name,
      { ...(description && { description }), ...rule.schema },
    ]),
  );
  const members = eachMember(checkMember, { additionalProperties: false, properties });
  return refined(members, checkRequired, required.length > 0 ? { required } : {});
}
