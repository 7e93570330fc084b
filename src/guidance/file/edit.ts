import { getNodeValue, type Node } from 'jsonc-parser';
import type { Json } from '../../model/model.js';
import { fileProblem } from '../../problem/file-problem.js';
import { fail } from '../../problem/problem.js';
import { type Annotation, noGuidance, type Output, type Source } from '../guidance.js';
import { namesOf, sourceKeys } from '../keys.js';
import { collide } from '../outputs.js';
import { usualSpelling } from '../path.js';
import { conflictsIn } from './conflicts.js';
import { formatAnnotation, formatGuidance, formatOutput, formatValue } from './format.js';
import { parseGuidance, readGuidanceText } from './read.js';
import { replaceFile } from './replace-file.js';
import { append, lineEnding, removeChild, replaceNode } from './splice.js';
import { type Member, memberOf, membersOf, parseSyntax } from './syntax.js';

export type Edit =
  /**
   * Changes one path's annotation, however the file spells the path. Old keys that make no sense beside
   * the new ones go too, as `tag` does when `as` becomes `dict`. A path with no keys left is removed.
   */
  | { kind: 'annotate'; path: string; set?: Annotation; remove?: (keyof Annotation)[] }
  /** Sets the keys that `source` has. If it `replaces` the file's, the others are removed. */
  | { kind: 'source'; source: Source; replaces?: true }
  /** Replaces the output that writes the same file, or the same as `was`, or else adds one. */
  | { kind: 'output'; output: Output; was?: Output }
  | { kind: 'remove-output'; output: Output };

/** Keeps comments and layout. Throws a Failure, naming `file`, if the text or the result is not valid guidance. */
export function applyEdits(text: string | undefined, edits: Edit[], file = 'guidance'): string {
  let edited = text ?? '';
  parseGuidance(edited, file);
  if (!parseSyntax(edited, file)) {
    edited = `${edited.trimEnd()}\n${formatGuidance(noGuidance)}`.trimStart().replace(/\r?\n/g, lineEnding(edited));
  }
  edited = edits.reduce(applyEdit, edited);
  parseGuidance(edited, file);
  return edited;
}

/** Edits the file as it is now, and starts again if another writer gets in first. Returns its new text. */
export function saveEdits(file: string, edits: Edit[]): string {
  for (;;) {
    const before = readGuidanceText(file);
    const after = applyEdits(before, edits, file);
    try {
      if (after === before || replaceFile(file, after, () => readGuidanceText(file) === before)) return after;
    } catch (error) {
      fail(fileProblem('Cannot save guidance', file, error));
    }
  }
}

function applyEdit(text: string, edit: Edit): string {
  switch (edit.kind) {
    case 'annotate':
      return annotate(text, edit.path, edit.set ?? {}, edit.remove ?? []);
    case 'source':
      return namesOf(sourceKeys).reduce((edited, key) => {
        const value = edit.source[key];
        if (value) return setSection(edited, key, formatValue(value));
        return edit.replaces ? setMember(edited, rootOf(edited), key, undefined) : edited;
      }, text);
    case 'output':
      return setOutput(text, edit.output, edit.was);
    case 'remove-output': {
      const node = outputsIn(text).find((each) => collide(getNodeValue(each), edit.output));
      return node?.parent ? removeChild(text, node.parent, node) : text;
    }
  }
}

function annotate(text: string, path: string, set: Annotation, remove: (keyof Annotation)[]): string {
  const changes = new Map<string, Json | undefined>([
    ...remove.map((key) => [key, undefined] as const),
    ...Object.entries(set),
  ]);
  const existing = findPath(text, path);
  if (!existing) {
    const annotation = formatAnnotation(set);
    return annotation === '{}' ? text : appendTo(text, 'nodes', '{}', `${formatValue(path)}: ${annotation}`);
  }

  const merged: Annotation = { ...getNodeValue(existing.value), ...Object.fromEntries(changes) };
  for (const key of conflictsIn(merged).flatMap((conflict) => conflict.keys)) {
    if (!changes.has(key)) changes.set(key, undefined);
  }
  let edited = text;
  for (const [key, value] of changes) {
    const annotation = findPath(edited, path)?.value;
    if (annotation) edited = setMember(edited, annotation, key, value === undefined ? undefined : formatValue(value));
  }
  const left = findPath(edited, path);
  const nodes = left?.property.parent;
  return nodes && membersOf(left.value).length === 0 ? removeChild(edited, nodes, left.property) : edited;
}

function findPath(text: string, path: string): Member | undefined {
  const usual = usualSpelling(path);
  const nodes = memberOf(rootOf(text), 'nodes');
  return nodes && membersOf(nodes.value).find((member) => usualSpelling(member.key) === usual);
}

const outputsIn = (text: string): Node[] => memberOf(rootOf(text), 'outputs')?.value.children ?? [];

function setOutput(text: string, output: Output, was = output): string {
  const outputs = outputsIn(text);
  const written = formatOutput(output);
  if (outputs.some((node) => formatOutput(getNodeValue(node)) === written)) return text;
  const existing = outputs.find((node) => collide(getNodeValue(node), was));
  return existing ? replaceNode(text, existing, written) : appendTo(text, 'outputs', '[]', written);
}

function appendTo(text: string, section: string, empty: string, member: string): string {
  const container = memberOf(rootOf(text), section)?.value;
  return container
    ? append(text, container, member, true)
    : appendTo(setSection(text, section, empty), section, empty, member);
}

/** A new section goes above `nodes`, which is the long one. */
function setSection(text: string, key: string, value: string): string {
  const root = rootOf(text);
  const properties = root.children ?? [];
  const nodes = memberOf(root, 'nodes')?.property;
  const previous = nodes && properties[properties.indexOf(nodes) - 1];
  if (memberOf(root, key) || !previous) return setMember(text, root, key, value);
  const end = previous.offset + previous.length;
  const restOfLine = /^,[ \t]*(\/\/.*)?(\r\n?|\n)+([ \t]*)/.exec(text.slice(end));
  if (!restOfLine) return setMember(text, root, key, value);
  const at = end + restOfLine[0].length;
  return `${text.slice(0, at)}"${key}": ${value},${lineEnding(text)}${restOfLine[3]}${text.slice(at)}`;
}

function setMember(text: string, object: Node, key: string, value: string | undefined): string {
  const member = memberOf(object, key);
  if (value === undefined) return member ? removeChild(text, object, member.property) : text;
  return member ? replaceNode(text, member.value, value) : append(text, object, `"${key}": ${value}`, !object.parent);
}

function rootOf(text: string): Node {
  const root = parseSyntax(text, 'guidance');
  if (!root) throw new Error('Edits need a document to edit.');
  return root;
}
