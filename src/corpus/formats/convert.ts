// Everything that is not plain JSON becomes a copy that is, so that all later steps read one format and can seek in it.
import { counted, figure } from '../../model/format-numbers.js';
import type { Problem } from '../../problem/problem.js';
import { decodeLeniently } from '../../problem/windows-1252.js';
import { byName, type Corpus, type CorpusFile } from '../corpus.js';
import { isJsonName, isYamlName } from '../file-names.js';
import type { Selection } from '../selection.js';
import { readText, textChunks } from '../text-source.js';
import { type Conversion, noteFailure, Occurrences } from './conversion.js';
import { Copies, type Pieces } from './copies.js';
import { logAsJson } from './log.js';
import { nanStandIns, withoutNan } from './nan.js';
import { unpack } from './unpack.js';

const longestYaml = 256 * 2 ** 20;

export async function asJson(corpus: Corpus, selection: Selection): Promise<Corpus> {
  const conversion: Conversion = {
    selection,
    copies: new Copies(),
    problems: [...corpus.problems],
    warnings: [...(corpus.warnings ?? [])],
    nans: new Occurrences(),
    linesWithoutJson: new Occurrences(),
    linesWithMoreJson: new Occurrences(),
  };
  const files: CorpusFile[] = [];
  try {
    for (const outer of corpus.files) {
      for (const file of isJsonName(outer.name) ? [outer] : await unpack(outer, conversion)) {
        files.push(...(await rewrite(file, conversion)));
      }
    }
  } finally {
    conversion.copies.close();
  }
  const { problems, warnings } = conversion;
  return { ...corpus, files: files.sort(byName), problems, warnings: [...warnings, ...warningsOf(conversion)] };
}

/** A file in which nothing is left, and whose faults are told already, is no longer one of the corpus. */
async function rewrite(file: CorpusFile, conversion: Conversion): Promise<CorpusFile[]> {
  const { selection, problems, linesWithoutJson, nans } = conversion;
  const isYaml = isYamlName(file.name) || (!selection.log && (await startsAsYaml(file)));
  if (!isYaml && !selection.log && !selection.allowNan) return [file];
  const told = (): number => problems.length + linesWithoutJson.count;
  const toldBefore = told();
  let pieces: Pieces = isYaml ? yamlAsJson(file, conversion) : textChunks(file);
  if (!isYaml && selection.log) pieces = logAsJson(pieces, file, conversion);
  if (!isYaml && selection.allowNan) pieces = withoutNan(pieces, (line) => nans.add(file, line));
  const { file: copy, failure } = await conversion.copies.add(file, pieces);
  if (failure) noteFailure(conversion, file, failure);
  if (copy.bytes === 0 && told() > toldBefore) return [];
  return [isYaml || selection.log ? { ...copy, isRewritten: true } : copy];
}

/** Any text at all is some YAML, so a file that is not named so must say so. */
async function startsAsYaml(file: CorpusFile): Promise<boolean> {
  return !isJsonName(file.name) && /^\uFEFF?(#.*\s+)*(---|%YAML)\s/.test((await readText(file, 0, 4096)).toString());
}

async function* yamlAsJson(file: CorpusFile, { selection, problems, nans }: Conversion): AsyncGenerator<Buffer> {
  const { yamlDocuments } = await import('./yaml.js');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of textChunks(file)) {
    size += chunk.length;
    if (size > longestYaml) throw new Error(`It is longer than ${longestYaml / 2 ** 20} MiB, the limit for YAML.`);
    chunks.push(chunk);
  }
  const source = { file: file.name, text: decodeLeniently(Buffer.concat(chunks.splice(0))) };
  const onNan = selection.allowNan ? (line: number) => nans.add(file, line) : undefined;
  let line = 1;
  for (const document of yamlDocuments(source, { onNan })) {
    if ('problem' in document) problems.push(document.problem);
    else {
      yield Buffer.from('\n'.repeat(document.line - line) + document.json);
      line = document.line + document.json.split('\n').length - 1;
    }
  }
}

function warningsOf({ nans, linesWithoutJson, linesWithMoreJson }: Conversion): Problem[] {
  const warning = ({ count, first }: Occurrences, words: (count: number) => Problem): Problem[] =>
    first ? [{ ...words(count), ...first }] : [];
  const which = (count: number): string =>
    count > 1 ? `This is the first of ${figure(count)} lines with` : 'This line has';
  return [
    ...warning(linesWithoutJson, (count) => ({
      title: `Skipped ${counted(count, 'line')}`,
      message: `${which(count)} no JSON object.`,
    })),
    ...warning(linesWithMoreJson, (count) => ({
      title: 'Several objects on a line',
      message: `${which(count)} more than one JSON object. The last is the sample.`,
    })),
    ...warning(nans, (count) => ({
      title: 'Not strict JSON',
      message: `NaN or Infinity is read as a float, ${count > 1 ? `${figure(count)} times` : 'once'}. Strict parsers refuse such files, and so do the generated decoders.`,
      hint: `In statistics, examples and checks, ${nanStandIns}.`,
    })),
  ];
}
