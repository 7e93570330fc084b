import os from 'node:os';
import { parentPort } from 'node:worker_threads';
import type { Corpus } from '../../corpus/corpus.js';
import { formatPath } from '../../guidance/path.js';
import type { Location } from '../../profile/specimen.js';
import { readExample } from '../../scan/examples.js';
import { Analyst } from './analyzer.js';
import { indentJson } from './indent-json.js';
import { type EngineData, type Example, locationKey, type Posted, type Request } from './messages.js';

const exampleBytes = 20_000;

const givingWay = Math.min(19, os.getPriority() + 5);

function commonFolder(first: string, last: string): string {
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length).replace(/[^/\\]*$/, '');
}

function post(posted: Posted): void {
  parentPort?.postMessage(posted);
  // On Linux each thread has its own priority. Once there is a tree, this one and its scanners give way to drawing.
  const mayGiveWay = process.platform === 'linux' && posted.report?.kind === 'analysis';
  if (mayGiveWay && os.getPriority() < givingWay) os.setPriority(givingWay);
}

async function exampleAt(corpus: Corpus, at: Location): Promise<[string, Example]> {
  // The folder that holds every file says nothing about an example. The names are sorted, so the ends decide.
  const sharedFolder = commonFolder(corpus.files[0]?.name ?? '', corpus.files.at(-1)?.name ?? '');
  const file = (corpus.files[at.file]?.name ?? '').slice(sharedFolder.length);
  const whyNot = corpus.saved ? 'A saved profile holds no examples.' : 'The file is gone, or has changed.';
  const example = await readExample(corpus, at, exampleBytes).then(
    ({ text, line, column, clipped }): Example => ({ file, line, column, clipped, lines: indentJson(text) }),
    (): Example => ({ file, lines: [whyNot], clipped: false }),
  );
  return [locationKey(at), example];
}

async function serve(data: EngineData, analyst: Analyst, request: Request): Promise<void> {
  switch (request.kind) {
    case 'analyze':
      post({ revision: request.revision });
      return analyst.follow(request.guidance, request.revision);
    case 'examples': {
      const examples = await Promise.all(request.locations.map((at) => exampleAt(data.corpus, at)));
      return post({ report: { kind: 'examples', examples } });
    }
    case 'preview': {
      const { previewCode } = await import('./output.js');
      return post({ report: { ...request, code: await previewCode(request, analyst.latest?.analysis) } });
    }
    case 'export': {
      const { exportFile } = await import('./output.js');
      const guidance = { ...request.guidance, at: data.options.at && formatPath(data.options.at) };
      const analysis = await analyst.final(request.request.output?.name);
      const result = await exportFile(request.request, analysis, guidance, data.corpus);
      return post({ report: { kind: 'exported', request: request.request, result } });
    }
  }
}

parentPort?.once('message', (data: EngineData) => {
  const analyst = new Analyst(data, post);
  parentPort?.on('message', (request: Request) => serve(data, analyst, request));
});
