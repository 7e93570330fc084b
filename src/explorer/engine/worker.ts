import os from 'node:os';
import { parentPort } from 'node:worker_threads';
import { type Corpus, type Location, sharedFolder } from '../../corpus/corpus.js';
import { formatPath } from '../../guidance/path.js';
import type { ReadOptions } from '../../json/options.js';
import { readExample } from '../../json/samples/examples.js';
import { Analyzer } from './analyzer.js';
import { indentJson } from './indent-json.js';
import { type Example, locationKey, type Posted, type Request, type Start } from './messages.js';
import { Queries } from './queries.js';

const exampleBytes = 20_000;

const backgroundPriority = Math.min(19, os.getPriority() + 5);

function post(posted: Posted): void {
  parentPort?.postMessage(posted);
  // On Linux each thread has its own priority. Once there is a tree, this one and its scanners yield to drawing.
  const mayLowerPriority = process.platform === 'linux' && posted.report?.kind === 'analysis';
  if (mayLowerPriority && os.getPriority() < backgroundPriority) os.setPriority(backgroundPriority);
}

async function exampleAt(corpus: Corpus, at: Location, options: ReadOptions): Promise<[string, Example]> {
  // The folder that holds every file says nothing about an example.
  const file = (corpus.files[at.file]?.name ?? '').slice(sharedFolder(corpus.files).length);
  const whyNot = corpus.saved ? 'A saved profile holds no examples.' : 'The file is gone, or has changed.';
  const example = await readExample(corpus, at, exampleBytes, options).then(
    ({ text, line, column, clipped }): Example => ({ file, line, column, clipped, lines: indentJson(text) }),
    (): Example => ({ file, lines: [whyNot], clipped: false }),
  );
  return [locationKey(at), example];
}

async function serve(
  { data, exporting }: Start,
  analyzer: Analyzer,
  queries: Queries,
  request: Request,
): Promise<void> {
  switch (request.kind) {
    case 'analyze':
      post({ revision: request.revision });
      return analyzer.follow(request.guidance, request.revision);
    case 'examples': {
      const examples = await Promise.all(request.locations.map((at) => exampleAt(data.corpus, at, analyzer.reading)));
      return post({ report: { kind: 'examples', examples } });
    }
    case 'preview': {
      const { previewCode } = await import('./output.js');
      return post({ report: { ...request, code: await previewCode(request, analyzer.latest?.analysis) } });
    }
    case 'list':
      return queries.list(request);
    case 'stop':
      return queries.stop();
    case 'filter':
      return queries.filter(request);
    case 'outline':
      return queries.outline(request);
    case 'export': {
      const { exportFile } = await import('./output.js');
      const guidance = { ...request.guidance, at: data.options.at && formatPath(data.options.at) };
      const analysis = await analyzer.final(request.request.output?.name);
      Atomics.store(exporting, 0, 1);
      const result = await exportFile(request.request, analysis, guidance, data.corpus);
      Atomics.store(exporting, 0, 0);
      Atomics.notify(exporting, 0);
      return post({ report: { kind: 'exported', request: request.request, result } });
    }
  }
}

parentPort?.once('message', (start: Start) => {
  const analyzer = new Analyzer(start.data, post);
  const queries = new Queries(start.data, analyzer, (report) => post({ report }));
  parentPort?.on('message', (request: Request) => serve(start, analyzer, queries, request));
});
