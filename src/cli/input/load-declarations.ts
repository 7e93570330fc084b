// `generate` from declarations in place of samples, and the schema of `check --against`.
import fs from 'node:fs';
import path from 'node:path';
import type { Guidance } from '../../guidance/guidance.js';
import type { Model } from '../../model/model.js';
import { fail } from '../../problem/problem.js';
import type { DeclarationOptions, SourceLanguage } from '../../sources/read.js';
import type { Destination } from '../../targets/destination.js';
import type { SampleArguments } from '../arguments/options.js';
import { badUsage, tellAlsoRead, warn, warnOf } from '../output/terminal.js';
import { guidanceFor } from './find-inputs.js';

export type DeclarationArguments = { from?: SourceLanguage } & Pick<DeclarationOptions, 'keys' | 'aeson'>;

type Arguments = SampleArguments & DeclarationArguments;

const extensions: Record<SourceLanguage, string> = { 'json-schema': '.json', elm: '.elm', haskell: '.hs' };

const sampleFlags = {
  include: '--include',
  exclude: '--exclude',
  at: '--at',
  root: '--root',
  each: '--each',
  log: '--log',
  allowNan: '--allow-nan',
  jobs: '--jobs',
  skipInvalid: '--skip-invalid',
  duplicateKeys: '--duplicate-keys',
} as const;

function languageOfFile(file: string): SourceLanguage | undefined {
  return (['elm', 'haskell'] as const).find((language) => path.extname(file).toLowerCase() === extensions[language]);
}

/** The language of the inputs, or nothing if they are samples. Refuses the flags that do not go with them. */
export function declarationLanguage(args: Arguments): SourceLanguage | undefined {
  const [implied, ...others] = new Set(args.samples?.map(languageOfFile));
  if (!args.from && others.length > 0) {
    badUsage('The inputs mix languages, or declarations with samples.', 'Generate from each in a run of its own.');
  }
  const from = args.from ?? implied;
  if (args.aeson !== undefined && from !== 'haskell') badUsage('--aeson goes with Haskell declarations.');
  if (args.keys !== undefined && from !== 'haskell' && from !== 'elm') {
    badUsage('--keys goes with Elm or Haskell declarations. Samples and schemas spell out their own keys.');
  }
  const sampleFlag = from && Object.entries(sampleFlags).find(([key]) => args[key as keyof typeof sampleFlags]);
  if (sampleFlag) badUsage(`${sampleFlag[1]} goes with samples, not with declarations.`);
  return from;
}

/** The model of the inputs, and the destination with the options that they call for. */
export async function loadDeclarations(
  args: Arguments,
  from: SourceLanguage,
  destination: Destination,
): Promise<{ model: Model; destination: Destination; files: string[] }> {
  const { samples = [], name, keys, aeson } = args;
  if (samples.length === 0) badUsage('--from needs the files that hold the declarations.');
  const given = (await Promise.all(samples.map((input) => filesAt(input, from)))).flat();
  const guidance = guidanceFor(args);
  // The default file may be meant for samples of the same name.
  if (args.guidance && guidance.nodes.length > 0) {
    warnOf(
      `The "nodes" of ${guidance.file} are for samples, and have no effect here. Name types under "declarations".`,
    );
  }
  const target = destination.target.name;
  const importing = from === 'elm' && target === 'elm';
  const { readDeclarations } = await import('../../sources/read.js');
  const { open } = destination.options;
  const declared = await readDeclarations(given, from, { name, keys, aeson, guidance, target, importing, open });
  const { model, warnings, typesFrom, alsoRead = [] } = declared;
  const files = [...given, ...alsoRead];
  tellAlsoRead(alsoRead);
  warn(warnings);
  const options = {
    ...destination.options,
    ...(destination.out?.isFolder && files.length > 1 && { splitModules: true }),
    ...(importing && { typesFrom }),
  };
  return {
    model,
    destination: { ...destination, options },
    files: [...files, ...(guidance.file ? [guidance.file] : [])],
  };
}

export type Schema = { model: Model; uncheckedKeywords: number };

/** What samples are checked against. `name` picks its root. */
export async function loadSchema(
  file: string,
  name: string | undefined,
  guidance: Guidance,
  onRead: DeclarationOptions['onRead'],
): Promise<Schema> {
  const { readDeclarations } = await import('../../sources/read.js');
  const declared = await readDeclarations([file], 'json-schema', { name, mustExist: true, guidance, onRead });
  const { model, warnings, alsoRead = [], isRootGuessed } = declared;
  tellAlsoRead(alsoRead);
  warn(warnings);
  if (isRootGuessed && model.declarations.length > 1) {
    warnOf(`The schema has no root, so the samples are checked against ${model.root}. --name picks another type.`);
  }
  return { model, uncheckedKeywords: warnings.filter(({ title }) => title === 'Unchecked keyword').length };
}

async function filesAt(input: string, from: SourceLanguage): Promise<string[]> {
  const { globSync, isDynamicPattern } = await import('tinyglobby');
  const exists = fs.existsSync(input);
  // In a glob a backslash escapes, even where it separates folders.
  const glob = input.replaceAll(path.sep, '/');
  if (exists ? !fs.statSync(input).isDirectory() : !isDynamicPattern(glob)) return [input];
  const ignore = ['**/node_modules/**', '**/elm-stuff/**', '**/*.shapescope.json'];
  const inFolder = (ending: string) =>
    globSync(`**/*${ending}`, { cwd: input, ignore }).map((file) => path.join(input, file));
  const found = exists ? inFolder(extensions[from]) : globSync(glob, { ignore });
  // Beside schemas in JSON, a YAML file is more likely to be some tool's settings.
  if (exists && found.length === 0 && from === 'json-schema') found.push(...inFolder('.{yaml,yml}'));
  if (found.length > 0) return found.sort();
  return fail({ title: 'No declarations', file: input, message: `There is no ${extensions[from]} file here.` });
}
