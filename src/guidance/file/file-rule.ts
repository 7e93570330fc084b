// The rule for a whole guidance file, put together from its keys.
import { getNodeValue, type Node } from 'jsonc-parser';
import type { Annotation } from '../guidance.js';
import { annotationKeys, declarationKeys, outputKeys, path, sourceKeys } from '../keys.js';
import { usualSpelling } from '../path.js';
import { type Check, duplicates, eachMember, expecting, listOf, record, refined, text } from '../rules.js';
import { conflictsIn } from './conflicts.js';
import { type Mistake, memberOf, membersOf } from './syntax.js';

export const guidanceVersion = 1;

function missingTypes(node: Node): Mistake[] {
  const as = memberOf(node, 'as');
  if (as?.value.value !== 'custom' || memberOf(node, 'types')) return [];
  const hint = 'For example: "types": { "elm": { "type": "Url", "decoder": "urlDecoder", "encoder": "encodeUrl" } }';
  return [{ offset: as.keyNode.offset, message: '"as": "custom" needs "types".', hint }];
}

/** What is wrong with an annotation whose keys are each valid. */
function mistakesOfWhole(pathNode: Node, node: Node): Mistake[] {
  const annotation: Annotation = getNodeValue(node);
  const at = (key: string): number => (memberOf(node, key)?.keyNode ?? node).offset;
  const mistakes: Mistake[] = conflictsIn(annotation).map(({ keys, message }) => ({
    offset: at(keys[0]),
    message,
    hint: 'Remove or change one of the two.',
  }));
  mistakes.push(...missingTypes(node));
  const sameAs = memberOf(node, 'sameAs');
  if (sameAs && usualSpelling(sameAs.value.value) === usualSpelling(pathNode.value)) {
    mistakes.push({
      offset: at('sameAs'),
      message: '"sameAs" names the path that it stands under.',
      hint: 'Name the other place.',
    });
  }
  if (annotation.omit && pathNode.value === '$') {
    mistakes.push({
      offset: at('omit'),
      message: 'A whole sample cannot be omitted.',
      hint: 'Omit a field or a variant.',
    });
  }
  return mistakes;
}

const annotation = record(annotationKeys);

const nodes = refined(
  eachMember(
    ({ keyNode, value }) => {
      const mistakes = [...path.check(keyNode, 'A path'), ...annotation.check(value, 'An annotation')];
      return mistakes.length > 0 ? mistakes : mistakesOfWhole(keyNode, value);
    },
    { propertyNames: path.schema, additionalProperties: annotation.schema },
  ),
  (node) =>
    duplicates(
      membersOf(node).map((member) => member.keyNode),
      (key) => usualSpelling(key.value),
    ),
);

const declarationAnnotation = refined(record(declarationKeys), (node) => {
  const types = memberOf(node, 'types');
  if (!types || memberOf(node, 'as')?.value.value === 'custom') return missingTypes(node);
  return [{ offset: types.keyNode.offset, message: '"types" goes with "as": "custom".' }];
});

const declarations = eachMember(({ value }) => declarationAnnotation.check(value, 'An annotation'), {
  additionalProperties: declarationAnnotation.schema,
});

const version = {
  check: expecting(`the number ${guidanceVersion}`, (node) => node.value === guidanceVersion),
  schema: { const: guidanceVersion },
};

const file = record({
  $schema: { rule: text },
  version: { description: "The version of this file's format.", rule: version },
  ...sourceKeys,
  outputs: { description: 'What `shapescope generate -g` writes.', rule: listOf(record(outputKeys, ['to', 'out'])) },
  nodes: { description: 'Annotations by path, such as `$.shapes.*<type=list>.member`.', rule: nodes },
  declarations: {
    description: 'For JSON Schema, Elm and Haskell inputs: annotations by name, such as `Pet` or `Pet.name`.',
    rule: declarations,
  },
});

const checkRoots: Check = (node) => {
  const other = memberOf(node, 'roots') && (memberOf(node, 'samples') ?? memberOf(node, 'each'));
  return other ? [{ offset: other.keyNode.offset, message: `"${other.key}" and "roots" cannot stand together.` }] : [];
};

export const checkGuidance: Check = (node, subject) => {
  // Asked first, since a newer file may have keys that would each look like a mistake.
  const given = memberOf(node, 'version')?.value;
  if (given?.type !== 'number' || given.value <= guidanceVersion) return refined(file, checkRoots).check(node, subject);
  const message = `This is version ${given.value} guidance, and this shapescope reads version ${guidanceVersion}.`;
  return [{ offset: given.offset, message, hint: 'Upgrade shapescope to read it.' }];
};

/** The build writes this to dist/guidance.schema.json, for editors. */
export const guidanceSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'shapescope guidance',
  description: 'Corrections to the shape that shapescope infers from samples.',
  ...file.schema,
};
