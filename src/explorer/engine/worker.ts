import { parentPort, workerData } from 'node:worker_threads';
import type { Location } from '../../profile/specimen.js';
import { readExample } from '../../scan/examples.js';
import { Analyst } from './analyst.js';
import { indentJson } from './indent-json.js';
import { type EngineData, type Example, locationKey, type Posted, type Request } from './messages.js';
import { exportFile, previewCode } from './output.js';

const exampleBytes = 20_000;

const data: EngineData = workerData;
const post = (posted: Posted): void => parentPort?.postMessage(posted);
const analyst = new Analyst(data, post);

async function exampleAt(at: Location): Promise<[string, Example]> {
  const file = data.corpus.files[at.file]?.name ?? '';
  const example = await readExample(data.corpus, at, exampleBytes).then(
    ({ text, ...place }): Example => ({ ...place, lines: indentJson(text) }),
    (): Example => ({ file, lines: ['The file is gone, or has changed since the scan.'], clipped: false }),
  );
  return [locationKey(at), example];
}

async function serve(request: Request): Promise<void> {
  switch (request.kind) {
    case 'analyze':
      return analyst.follow(request.guidance, request.revision);
    case 'examples':
      return post({ report: { kind: 'examples', examples: await Promise.all(request.locations.map(exampleAt)) } });
    case 'preview':
      return post({ report: { ...request, code: previewCode(request, analyst.latest?.analysis) } });
    case 'export': {
      const result = await exportFile(request.request, await analyst.final(), request.guidance, data.corpus);
      return post({ report: { kind: 'exported', request: request.request, result } });
    }
  }
}

parentPort?.on('message', serve);
