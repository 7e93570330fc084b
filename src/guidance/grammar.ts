import { getNodeValue, type Node } from 'jsonc-parser';
import { Failure } from '../problem/problem.js';
import { conflictsIn } from './conflicts.js';
import type { Annotation, Output } from './guidance.js';
import { parsePath, usualSpelling } from './path.js';
import {
  all,
  anything,
  distinctStrings,
  eachMember,
  expecting,
  type Fault,
  flag,
  listOf,
  memberOf,
  membersOf,
  oneOf,
  type Rule,
  record,
  repeats,
  text,
  word,
} from './rules.js';

export const guidanceVersion = 1;

const path: Rule = all(text, (node) => {
  try {
    parsePath(node.value);
    return [];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // With escapes in the string, an index into the path is no index into the file.
    const unescaped = node.length === node.value.length + 2;
    return error.problems.map(({ message, hint, excerpt }) => ({
      offset: node.offset + (unescaped ? 1 + (excerpt?.caret ?? 0) : 0),
      message,
      hint,
    }));
  }
});

const tagKeys = all(
  expecting('a key, or a list of one or more keys', (node) => node.type === 'string' || Boolean(node.children?.length)),
  (node, subject) => (node.type === 'string' ? [] : distinctStrings(node, subject)),
);

const customType = record({ type: word, decoder: word, encoder: word, imports: listOf(word) }, ['type']);

/** In the order that keys are written. */
export const annotationRules: Record<keyof Annotation, Rule> = {
  as: oneOf([
    'record',
    'dict',
    'union',
    'enum',
    'string',
    'tuple',
    'list',
    'int',
    'float',
    'any',
    'numeric-string',
    'timestamp',
    'custom',
  ]),
  fields: distinctStrings,
  tag: tagKeys,
  tagging: oneOf(['field', 'wrapper', 'pair', 'untagged']),
  markers: distinctStrings,
  contents: text,
  open: flag,
  types: eachMember(({ key, value }) => customType(value, `The type for ${key}`)),
  name: word,
  field: word,
  sameAs: all(
    path,
    expecting('a path to one place, with no ".."', (node) =>
      parsePath(node.value).every((step) => step.kind !== 'descend'),
    ),
  ),
  apart: flag,
  optional: flag,
  nullable: flag,
  default: anything,
  nullIsAbsent: flag,
  ignoreCase: flag,
  omit: flag,
  doc: text,
  deprecated: expecting('true, false or a string', (node) => node.type === 'boolean' || node.type === 'string'),
};

export const outputRules: Record<keyof Output, Rule> = {
  to: word,
  out: word,
  name: word,
  module: word,
  strict: flag,
  typesOnly: flag,
  style: oneOf(['plain', 'pipeline', 'codec']),
  tests: flag,
  project: flag,
};

function senseless(pathNode: Node, node: Node): Fault[] {
  const annotation: Annotation = getNodeValue(node);
  const at = (key: string): number => (memberOf(node, key)?.keyNode ?? node).offset;
  const faults: Fault[] = conflictsIn(annotation).map(({ keys, message }) => ({
    offset: at(keys[0]),
    message,
    hint: 'Remove or change one of the two.',
  }));
  if (annotation.as === 'custom' && !annotation.types) {
    const hint = 'For example: "types": { "elm": { "type": "Url", "decoder": "urlDecoder", "encoder": "encodeUrl" } }';
    faults.push({ offset: at('as'), message: '"as": "custom" needs "types".', hint });
  }
  const sameAs = memberOf(node, 'sameAs');
  if (sameAs && usualSpelling(sameAs.value.value) === usualSpelling(pathNode.value)) {
    faults.push({
      offset: at('sameAs'),
      message: '"sameAs" names the path that it stands under.',
      hint: 'Name the other place.',
    });
  }
  if (annotation.omit && pathNode.value === '$') {
    faults.push({
      offset: at('omit'),
      message: 'A whole sample cannot be omitted.',
      hint: 'Omit a field or a variant.',
    });
  }
  return faults;
}

const annotation = record(annotationRules);

const nodes = all(
  eachMember(({ keyNode, value }) => {
    const faults = [...path(keyNode, 'A path'), ...annotation(value, 'An annotation')];
    return faults.length > 0 ? faults : senseless(keyNode, value);
  }),
  (node) =>
    repeats(
      membersOf(node).map((member) => member.keyNode),
      (key) => usualSpelling(key.value),
    ),
);

// Asked first, since a newer file may have keys that would each look like a mistake.
const notNewer: Rule = (node) => {
  const version = memberOf(node, 'version')?.value;
  if (version?.type !== 'number' || version.value <= guidanceVersion) return [];
  const message = `This is version ${version.value} guidance, and this shapescope reads version ${guidanceVersion}.`;
  return [{ offset: version.offset, message, hint: 'Upgrade shapescope to read it.' }];
};

export const guidanceRule: Rule = all(
  notNewer,
  record({
    $schema: text,
    version: expecting(`the number ${guidanceVersion}`, (node) => node.value === guidanceVersion),
    samples: listOf(word),
    include: listOf(word),
    exclude: listOf(word),
    at: path,
    outputs: listOf(record(outputRules, ['to', 'out'])),
    nodes,
  }),
);
