import fs from 'node:fs';
import path from 'node:path';
import { getNodeValue } from 'jsonc-parser';
import type { Json } from '../model/model.js';
import { fileProblem, hasCode } from '../problem/file-problem.js';
import { printable } from '../problem/printable.js';
import { fail } from '../problem/problem.js';
import { annotationRules, guidanceRule, guidanceVersion, outputRules } from './grammar.js';
import type { Annotation, Guidance, Output } from './guidance.js';
import { parsePath } from './path.js';
import { memberOf, membersOf } from './rules.js';
import { failureAt, lineFinder, parseSyntax } from './syntax.js';

/** Throws a Failure that lists every fault. An empty file is guidance that says nothing. */
export function parseGuidance(text: string, file: string): Guidance {
  const tree = parseSyntax(text, file);
  if (!tree) return { file, nodes: [] };
  const faults = guidanceRule(tree, 'Guidance');
  if (faults.length > 0) throw failureAt(faults, text, file);

  // The parser's objects have no prototype; cloning makes them ordinary, with `__proto__` still a plain key.
  const { samples, outputs, nodes } = structuredClone(getNodeValue(tree));
  const lineAt = lineFinder(text);
  const paths = memberOf(tree, 'nodes');
  return {
    file,
    ...(samples && { samples }),
    ...(outputs && { outputs }),
    nodes: (paths ? membersOf(paths.value) : []).map(({ key, keyNode }) => ({
      path: key,
      steps: parsePath(key),
      annotation: nodes[key],
      line: lineAt(keyNode.offset).line,
    })),
  };
}

/** Undefined if there is no such file. */
export function readGuidance(file: string): Guidance | undefined {
  const text = readGuidanceText(file);
  return text === undefined ? undefined : parseGuidance(text, file);
}

export function readGuidanceText(file: string): string | undefined {
  try {
    return decode(fs.readFileSync(file));
  } catch (error) {
    return hasCode(error, 'ENOENT') ? undefined : fail(fileProblem('Cannot read guidance', file, error));
  }
}

// PowerShell's `>` writes UTF-16, and older Windows editors write Windows-1252.
function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const text = bytes.toString('utf8');
  return Buffer.from(text).equals(bytes) ? text : new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** `<name>.shapescope.json`, after the first input, or after the folder that a glob starts in. */
export function defaultGuidanceFile(inputs: string[]): string {
  const first = inputs[0] ?? '-';
  if (first === '-') return 'stdin.shapescope.json';
  const fixed = fs.existsSync(first) ? first : first.replace(/[^/\\]*[*?[{].*$/s, '');
  const name = path.basename(path.resolve(fixed)).replace(/(?<=.)(\.[a-z][a-z\d]*)+$/i, '');
  return `${name || 'root'}.shapescope.json`;
}

/** A path that the guidance file gives, as seen from the working directory. */
export function fromGuidanceFolder(file: string, given: string): string {
  return given === '-' || path.isAbsolute(given) ? given : path.join(path.dirname(file), given);
}

/** A path as the guidance file should give it: from its own folder, with `/` on every system. */
export function toGuidanceFolder(file: string, given: string): string {
  return given === '-' ? given : path.relative(path.dirname(file), given).replaceAll(path.sep, '/') || '.';
}

/** One line for each output and each path. */
export function formatGuidance({ samples, outputs, nodes }: Guidance): string {
  const block = (open: string, lines: string[], close: string): string =>
    lines.length > 0 ? `${open}\n    ${lines.join(',\n    ')}\n  ${close}` : open + close;
  const annotations = nodes.map((node) => `${formatValue(node.path)}: ${formatAnnotation(node.annotation)}`);
  const members = [
    `"version": ${guidanceVersion}`,
    ...(samples ? [`"samples": ${formatValue(samples)}`] : []),
    ...(outputs ? [`"outputs": ${block('[', outputs.map(formatOutput), ']')}`] : []),
    `"nodes": ${block('{', annotations, '}')}`,
  ];
  return `{\n  ${members.join(',\n  ')}\n}\n`;
}

export function formatAnnotation(annotation: Annotation): string {
  return formatInOrder(annotation, Object.keys(annotationRules));
}

export function formatOutput(output: Output): string {
  return formatInOrder(output, Object.keys(outputRules));
}

function formatInOrder(object: Record<string, Json | undefined>, order: string[]): string {
  return formatMembers(order.map((key) => [key, object[key]]));
}

/** JSON on one line, spaced as a person would write it. */
export function formatValue(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return formatMembers(Object.entries(value));
  return printable(JSON.stringify(value));
}

function formatMembers(members: [string, Json | undefined][]): string {
  const written = members.flatMap(([key, value]) =>
    value === undefined ? [] : `${formatValue(key)}: ${formatValue(value)}`,
  );
  return written.length > 0 ? `{ ${written.join(', ')} }` : '{}';
}

/** The default file may be missing. One that was named may not: a slip in its name would silently change the result. */
export function readNamedGuidance(file: string): Guidance {
  return readGuidance(file) ?? fail({ title: 'Cannot read guidance', file, message: 'There is no such file.' });
}
