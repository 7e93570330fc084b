import type { Node } from 'jsonc-parser';
import { suggest } from '../problem/nearest-word.js';

/** Something wrong at an offset into the file's text. */
export type Fault = { offset: number; message: string; hint?: string };

/** Checks one value of the file. `subject` is how a message names it. */
export type Rule = (node: Node, subject: string) => Fault[];

export type Member = { key: string; keyNode: Node; value: Node; property: Node };

export function membersOf(object: Node): Member[] {
  if (object.type !== 'object') return [];
  return (object.children ?? []).flatMap((property) => {
    const [keyNode, value] = property.children ?? [];
    return keyNode && value ? [{ key: keyNode.value, keyNode, value, property }] : [];
  });
}

export function memberOf(object: Node, key: string): Member | undefined {
  return membersOf(object).find((member) => member.key === key);
}

export function expecting(expected: string, fits: (node: Node) => boolean): Rule {
  return (node, subject) => (fits(node) ? [] : [{ offset: node.offset, message: `${subject} must be ${expected}.` }]);
}

export const anything: Rule = () => [];
export const flag = expecting('true or false', (node) => node.type === 'boolean');
export const text = expecting('a string', (node) => node.type === 'string');
export const word = expecting('a string that is not empty', (node) => node.type === 'string' && node.value !== '');

/** Applies each rule only if those before it found nothing. */
export function all(...rules: Rule[]): Rule {
  return (node, subject) =>
    rules.reduce<Fault[]>((faults, rule) => (faults.length > 0 ? faults : rule(node, subject)), []);
}

export function oneOf(choices: readonly string[]): Rule {
  return all(text, (node, subject) => {
    if (choices.includes(node.value)) return [];
    return [
      { offset: node.offset, message: `${subject} cannot be "${node.value}".`, hint: suggest(node.value, choices) },
    ];
  });
}

export function listOf(item: Rule): Rule {
  return all(
    expecting('a list', (node) => node.type === 'array'),
    (node, subject) => (node.children ?? []).flatMap((child) => item(child, `Each item of ${subject}`)),
  );
}

export const distinctStrings: Rule = all(listOf(text), (node) => repeats(node.children ?? [], (item) => item.value));

/** A fault for each of these strings that means the same as an earlier one. */
export function repeats(strings: Node[], meaning: (node: Node) => string): Fault[] {
  const seen = new Set<string>();
  return strings.flatMap((node) => {
    if (seen.size < seen.add(meaning(node)).size) return [];
    return [{ offset: node.offset, message: `"${node.value}" is given twice.`, hint: 'Make the two into one.' }];
  });
}

export function eachMember(check: (member: Member) => Fault[]): Rule {
  return all(
    expecting('an object', (node) => node.type === 'object'),
    (node) => {
      const members = membersOf(node);
      const keys = members.map((member) => member.keyNode);
      return [...repeats(keys, (key) => key.value), ...members.flatMap(check)];
    },
  );
}

export function record(rules: Record<string, Rule>, required: string[] = []): Rule {
  const known = new Map(Object.entries(rules));
  return all(
    eachMember(({ key, keyNode, value }) => {
      const rule = known.get(key);
      if (rule) return rule(value, `"${key}"`);
      const hint = /^\$([.[<]|$)/.test(key) ? 'Paths stand directly under "nodes".' : suggest(key, [...known.keys()]);
      return [{ offset: keyNode.offset, message: `There is no key "${key}" here.`, hint }];
    }),
    (node, subject) =>
      required
        .filter((key) => !memberOf(node, key))
        .map((key) => ({ offset: node.offset, message: `${subject} needs "${key}".` })),
  );
}
