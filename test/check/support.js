import path from 'node:path';
import { checkDecoder } from '../../src/check/decoder/check-decoder.js';
import { inferredRoot } from '../../src/check/paths/inferred-root.js';
import { parseValue } from '../../src/check/values/from-tape.js';
import { findInputs } from '../../src/cli/input/find-inputs.js';
import { checkReport } from '../../src/cli/run/check.js';
import { diffReport } from '../../src/cli/run/diff.js';
import { profile } from '../../src/cli/run/profile.js';
import { findCorpus } from '../../src/corpus/find.js';
import { readNamedGuidance } from '../../src/guidance/file/read.js';
import { analyze } from '../../src/infer/analyze.js';
import { jsonLines, scratch, shapescope } from '../support/program.js';

/** A finding as one line: kind, path, detail, count and whole. */
export const lineOf = ({ kind, path: at, detail, count, of }) =>
  [kind, at, detail, `${count}/${of}`].filter(Boolean).join(' ');

/** Runs a command with `--json`, and gives each finding as one line. */
export async function findingsOf(args, options) {
  const { stdout, stderr, status } = await shapescope([...args, '--json'], options);
  if (status === 2) throw new Error(stderr);
  const report = JSON.parse(stdout);
  return { status, stderr, report, lines: report.findings.map(lineOf) };
}

export const elmApplication = {
  type: 'application',
  'source-directories': ['src'],
  'elm-version': '0.19.1',
  dependencies: { direct: { 'elm/core': '1.0.5', 'elm/json': '1.1.3' }, indirect: {} },
  'test-dependencies': { direct: {}, indirect: {} },
};

/** Three drawings, with guidance that pins their shape: a dict, a union, and recursion. */
export const drawings = {
  'drawings/a.json': {
    title: 'a',
    layers: {
      back: { type: 'circle', radius: 1, dashed: true },
      front: {
        type: 'group',
        label: 'g',
        parts: [{ type: 'group', label: 'h', parts: [{ type: 'circle', radius: 2, dashed: false }] }],
      },
    },
  },
  'drawings/b.json': { title: 'b', note: 'n', layers: { sky: { type: 'circle', radius: 3 } } },
  'drawings/c.json': { title: 'c', layers: {}, extra: { anything: [1] } },
  'drawings.shapescope.json': {
    nodes: {
      '$.title': { as: 'string' },
      '$.layers': { as: 'dict' },
      '$.layers.*': { as: 'union', tag: 'type', name: 'Figure' },
      '$.layers.*<type=group>.parts[*]': { sameAs: '$.layers.*' },
      '$.extra': { as: 'any' },
      '$.note': { omit: true },
    },
  },
};

/** The model that is inferred from some samples, and a function that checks a decoder on them in this process. */
export async function corpusOf(values, nodes = {}) {
  const folder = scratch({ 'samples.jsonl': jsonLines(values), 'guidance.json': { nodes } });
  const guidance = readNamedGuidance(path.join(folder, 'guidance.json'));
  const { analysis } = await analyze(await findCorpus([path.join(folder, 'samples.jsonl')], {}), guidance, {
    rootName: 'Sample',
  });
  async function* samples() {
    for (const [index, value] of values.entries())
      yield { file: 'samples', line: index + 1, offset: index, value: parseValue(JSON.stringify(value)) };
  }
  return {
    model: analysis.model,
    check: (decoder) => checkDecoder(inferredRoot(analysis, guidance), samples, decoder),
  };
}

/** A plain function as a decoder. It rejects by throwing. */
export const decoderOf = (decode) => ({
  decode(json) {
    try {
      return { result: decode(json) };
    } catch (error) {
      return { rejection: { keys: [], message: error.message } };
    }
  },
});

/** Checks and compares the files of a scratch folder in this process. `sizes` makes the reader stream small values. */
export function inProcess(files, { guidance, sizes } = {}) {
  const folder = scratch({ ...files, ...(guidance && { 'guidance.json': guidance }) });
  const at = (name) => path.join(folder, name);
  const argumentsOf = (name) => ({ samples: [at(name)], guidance: guidance ? at('guidance.json') : false });
  const inputsOf = async (name) => {
    const inputs = await findInputs(argumentsOf(name));
    return { ...inputs, options: { ...inputs.options, sizes } };
  };
  const withLines = (report) => ({ ...report, lines: [...report.findings, ...(report.unsure ?? [])].map(lineOf) });
  return {
    at,
    against: async (name) => withLines(await checkReport({ against: at('schema.json') }, () => inputsOf(name))),
    diff: async (old, next) => withLines(await diffReport(await inputsOf(old), await inputsOf(next))),
    /** Gives the name of the profile. */
    async save(name) {
      await profile({ ...argumentsOf(name), out: at(`${name}.profile`) });
      return `${name}.profile`;
    },
  };
}

export const objectSchema = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
