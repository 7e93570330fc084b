import fs from 'node:fs';
import path from 'node:path';
import { fileProblem } from '../problem/file-problem.js';
import { fail } from '../problem/problem.js';
import { decodeText, type SourceText } from '../problem/source-text.js';
import type { Declared } from './declarations.js';
import { type ElmOptions, parseElm } from './elm/read.js';
import { packageExtensions } from './haskell/package-extensions.js';
import { type HaskellOptions, parseHaskell } from './haskell/read.js';
import { parseJsonSchema, type SchemaOptions } from './json-schema/read.js';

const readers = {
  'json-schema': parseJsonSchema,
  elm: parseElm,
  haskell: (sources: SourceText[], options: HaskellOptions) => parseHaskell(sources, options, packageExtensions),
};

export type SourceLanguage = keyof typeof readers;

export type DeclarationOptions = Omit<SchemaOptions, 'readFile'> & ElmOptions & HaskellOptions;

/** Reads files of declarations into one model. The root is in the first file, unless `options.name` picks another. */
export function readDeclarations(files: string[], from: SourceLanguage, options: DeclarationOptions = {}): Declared {
  // A shell's `root.json *.json` names the root twice.
  const distinct = files.filter(
    (file, index) => files.findIndex((other) => path.resolve(other) === path.resolve(file)) === index,
  );
  try {
    return readers[from](distinct.map(readSourceText), { ...options, readFile: readIfThere });
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    const hint = 'Give the inner types names of their own.';
    return fail({
      title: 'Nested too deeply',
      message: 'The declarations nest too deeply to be read.',
      file: files[0],
      hint,
    });
  }
}

function readIfThere(file: string): SourceText | undefined {
  return file !== '-' && fs.existsSync(file) && fs.statSync(file).isFile() ? readSourceText(file) : undefined;
}

/** `-` is standard input. */
export function readSourceText(file: string): SourceText {
  try {
    const text = decodeText(fs.readFileSync(file === '-' ? 0 : file)).replace(/^\uFEFF/, '');
    return { file: file === '-' ? 'stdin' : file, text };
  } catch (error) {
    return fail(fileProblem('Cannot read', file, error));
  }
}
