import fs from 'node:fs';
import type { Corpus } from '../../corpus/corpus.js';
import { formatGuidance } from '../../guidance/file/format.js';
import type { Guidance } from '../../guidance/guidance.js';
import { outFor } from '../../guidance/outputs.js';
import { movedTo } from '../../guidance/which-samples.js';
import type { Analysis } from '../../infer/analysis.js';
import { pinGuidance } from '../../infer/pin.js';
import { modelFor } from '../../infer/seen.js';
import { Failure } from '../../problem/problem.js';
import { destinationOf } from '../../targets/destination.js';
import { filesRead, isStale, refuseToReplace } from '../../targets/existing.js';
import { targets } from '../../targets/registry.js';
import { render } from '../../targets/render.js';
import type { Generated } from '../../targets/target.js';
import { writeFiles } from '../../targets/write.js';
import type { ExportRequest, ExportResult, Request } from './messages.js';

/** The pane lays its text out anew for each frame. */
const mostPreviewLines = 1500;

export async function previewCode(
  { target, declaration }: Extract<Request, { kind: 'preview' }>,
  analysis?: Analysis,
): Promise<string> {
  const preview = (await targets.find(({ name }) => name === target)?.load())?.preview;
  // The request may be about an analysis that a newer one has just replaced. The explorer then asks again.
  if (!analysis?.model.declarations.some(({ name }) => name === declaration)) return '';
  const lines = (preview?.(analysis.model, declaration, {}) ?? `The ${target} target has no preview.`).split('\n');
  return [
    ...lines.slice(0, mostPreviewLines),
    ...(lines.length > mostPreviewLines ? ['… press w to export the rest'] : []),
  ].join('\n');
}

export async function exportFile(
  request: ExportRequest,
  analysis: Analysis | undefined,
  guidance: Guidance,
  corpus: Corpus,
): Promise<ExportResult> {
  if (!analysis) return { kind: 'failed', reason: 'The analysis failed. Press ! for the reason.' };
  if (analysis.samples === 0) return { kind: 'failed', reason: 'There is no valid sample.' };
  if (analysis.contradictions.length > 0)
    return { kind: 'failed', reason: 'A sample contradicts the guidance. Press ! to see where.' };
  try {
    const { files, warnings } = await generate(request, analysis, guidance);
    refuseToReplace(files, filesRead(corpus, guidance));
    if (!request.overwrite && files.some((file) => fs.existsSync(file.path) && isStale(file)))
      return { kind: 'exists' };
    const backups: string[] = [];
    writeFiles(files, (note) => backups.push(note));
    // The explorer shows only the first warning, and no later run would name these backups.
    return { kind: 'written', warnings: backups.length > 0 ? [backups.join(' '), ...warnings] : warnings };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { kind: 'failed', reason: error.message };
  }
}

async function generate({ output, file }: ExportRequest, analysis: Analysis, guidance: Guidance): Promise<Generated> {
  if (output) {
    const { file: home = file, outputs = [] } = guidance;
    return render(
      modelFor(analysis, output),
      await destinationOf({ ...output, out: outFor(home, outputs, file) }, home),
    );
  }
  return {
    files: [{ path: file, text: formatGuidance(movedTo(file, pinGuidance(analysis, guidance))) }],
    warnings: [],
  };
}
