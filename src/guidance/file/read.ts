import fs from 'node:fs';
import path from 'node:path';
import { getNodeValue, parse } from 'jsonc-parser';
import { fileProblem, hasCode } from '../../problem/file-problem.js';
import { fail } from '../../problem/problem.js';
import { decodeText, lineAt } from '../../problem/source-text.js';
import type { Guidance } from '../guidance.js';
import { baseNameOf } from '../input-name.js';
import { parsePath } from '../path.js';
import { checkGuidance } from './file-rule.js';
import { failureAt, memberOf, membersOf, parseSyntax } from './syntax.js';

/** Throws a Failure that lists every mistake. An empty file is guidance that says nothing. */
export function parseGuidance(text: string, file: string): Guidance {
  const tree = parseSyntax(text, file);
  if (!tree) return { file, nodes: [] };
  const source = { file, text };
  const mistakes = checkGuidance(tree, 'Guidance');
  if (mistakes.length > 0) throw failureAt(mistakes, source);

  // The parser's objects have no prototype; cloning makes them ordinary, with `__proto__` still a plain key.
  const { $schema: _schema, version: _version, nodes, declarations, ...settings } = structuredClone(getNodeValue(tree));
  const paths = memberOf(tree, 'nodes');
  const names = memberOf(tree, 'declarations');
  return {
    file,
    ...settings,
    ...(names && {
      declarations: membersOf(names.value).map(({ key, keyNode }) => ({
        name: key,
        annotation: declarations[key],
        line: lineAt({ source, offset: keyNode.offset }).line,
      })),
    }),
    nodes: (paths ? membersOf(paths.value) : []).map(({ key, keyNode }) => ({
      path: key,
      steps: parsePath(key),
      annotation: nodes[key],
      line: lineAt({ source, offset: keyNode.offset }).line,
    })),
  };
}

/** Whether a text has annotations or outputs, even if it is cut short, has mistakes or is of a later version. */
export function looksLikeGuidance(text: string): boolean {
  try {
    const { nodes, outputs } = (/^\s*[{/]/.test(text) && parse(text)) || {};
    return Object.keys(nodes ?? {}).some((key) => key.startsWith('$')) || Boolean(outputs?.[0]?.to && outputs[0].out);
  } catch {
    // It is nested too deeply to parse.
    return false;
  }
}

/** Undefined if there is no such file. */
export function readGuidance(file: string): Guidance | undefined {
  const text = readGuidanceText(file);
  return text === undefined ? undefined : parseGuidance(text, file);
}

/** The default file may be missing. One that was named may not: a typo in its name would silently change the result. */
export function readNamedGuidance(file: string): Guidance {
  return readGuidance(file) ?? fail({ title: 'Cannot read guidance', file, message: 'There is no such file.' });
}

export function readGuidanceText(file: string): string | undefined {
  try {
    return decodeText(fs.readFileSync(file));
  } catch (error) {
    return hasCode(error, 'ENOENT') ? undefined : fail(fileProblem('Cannot read guidance', file, error));
  }
}

/** `<name>.shapescope.json`, after the first input. */
export function defaultGuidanceFile(inputs: string[]): string {
  const first = inputs[0] ?? '-';
  if (first === '-') return 'stdin.shapescope.json';
  const name = baseNameOf(first).replace(/(?<=.)(\.[a-z][a-z\d]*)+$/i, '');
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
