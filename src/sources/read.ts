import fs from 'node:fs';
import path from 'node:path';
import { fileProblem } from '../problem/file-problem.js';
import { fail } from '../problem/problem.js';
import { decodeText, type SourceText } from '../problem/source-text.js';
import type { Declared } from './declarations.js';
import type { ElmOptions } from './elm/read.js';
import type { HaskellOptions } from './haskell/read.js';
import type { SchemaOptions } from './json-schema/read.js';
import { YamlReaderNeeded } from './json-schema/schema/parse.js';
import type { FileReader } from './json-schema/schema/registry.js';

export type SourceLanguage = 'json-schema' | 'elm' | 'haskell';

export type DeclarationOptions = Omit<SchemaOptions, 'readFile' | 'readYaml'> &
  ElmOptions &
  HaskellOptions & {
    /** Is told each file that a reference leads to, before it is parsed. */
    onRead?: (file: string) => void;
  };

/** Reads files of declarations into one model. The root is in the first file, unless `options.name` picks another. */
export async function readDeclarations(
  files: string[],
  from: SourceLanguage,
  options: DeclarationOptions = {},
): Promise<Declared> {
  // A shell's `root.json *.json` names the root twice.
  const distinct = files.filter(
    (file, index) => files.findIndex((other) => path.resolve(other) === path.resolve(file)) === index,
  );
  try {
    return await parse(distinct.map(readSourceText), from, options);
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

async function parse(sources: SourceText[], from: SourceLanguage, options: DeclarationOptions): Promise<Declared> {
  if (from === 'elm') return (await import('./elm/read.js')).parseElm(sources, options);
  if (from === 'haskell') {
    const { packageExtensions } = await import('./haskell/package-extensions.js');
    return (await import('./haskell/read.js')).parseHaskell(sources, options, packageExtensions);
  }
  const { parseJsonSchema } = await import('./json-schema/read.js');
  const readFile: FileReader = (file) => {
    if (file === '-' || !fs.existsSync(file) || !fs.statSync(file).isFile()) return undefined;
    options.onRead?.(file);
    return readSourceText(file);
  };
  try {
    return parseJsonSchema(sources, { ...options, readFile });
  } catch (error) {
    if (!(error instanceof YamlReaderNeeded)) throw error;
    const { yamlAsJson } = await import('../corpus/formats/yaml.js');
    return parseJsonSchema(sources, { ...options, readFile, readYaml: yamlAsJson });
  }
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
