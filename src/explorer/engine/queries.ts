import fs from 'node:fs';
import { bytesIn, type CorpusFile } from '../../corpus/corpus.js';
import { counted } from '../../model/format-numbers.js';
import type { Plan } from '../../profile/plan.js';
import type { Profile } from '../../profile/profile.js';
import { now } from '../../scan/pacer.js';
import { conditionContaining } from '../query/condition.js';
import { countFiltered, withCounts } from '../query/filtered-counts.js';
import { hitsInStreamed } from '../query/hits.js';
import { listSamples } from '../query/list-samples.js';
import { readOutline } from '../query/outline.js';
import { findContrasts } from '../state/samples/contrasts.js';
import type { Analyzer } from './analyzer.js';
import type { EngineData, Report, Request } from './messages.js';

type RequestOf<Kind> = Extract<Request, { kind: Kind }>;

const progressGapMs = 200;
/** So that removing a filter, or renaming a type under one, reads nothing again. */
const mostKept = 8;

/** Runs one list of samples and one filter's counting at a time, by turns with the analysis. */
export class Queries {
  private listing = new AbortController();
  private filtering = new AbortController();
  private readonly startedAt = Date.now();
  private kept: { plan?: Plan; profiles: Map<string, Profile> } = { profiles: new Map() };

  constructor(
    private readonly data: EngineData,
    private readonly analyzer: Analyzer,
    private readonly post: (report: Report) => void,
  ) {}

  stop(): void {
    this.listing.abort();
  }

  async list(request: RequestOf<'list'>): Promise<void> {
    this.stop();
    this.listing = new AbortController();
    await listSamples(this.data.corpus, this.analyzer.reading, request, this.listing.signal, (progress) =>
      this.post({ kind: 'samples', id: request.id, progress }),
    );
    this.tellOfChanges();
  }

  async outline({ sample, offset, find }: RequestOf<'outline'>): Promise<void> {
    const { corpus } = this.data;
    const options = this.analyzer.reading;
    const where = { file: corpus.files[sample.file] as CorpusFile, offset: sample.offset, options };
    const next = async (text: string, after?: number): Promise<number | undefined> =>
      (await hitsInStreamed({ ...conditionContaining(text, 'has'), after }, [0], where, {}, false)).first?.offset;
    const found = find === undefined ? undefined : ((await next(find, offset)) ?? (await next(find)) ?? 'nothing');
    const outline = await readOutline(corpus, options, sample, typeof found === 'number' ? found : offset);
    this.post({ kind: 'outline', sample, outline, found });
  }

  async filter({ id, filters, asked }: RequestOf<'filter'>): Promise<void> {
    this.filtering.abort();
    this.filtering = new AbortController();
    const { signal } = this.filtering;
    const analysis = filters.length > 0 ? await this.analyzer.final() : undefined;
    const plan = this.analyzer.counted?.planned.plan;
    if (!analysis || !plan) return;
    if (this.kept.plan !== plan) this.kept = { plan, profiles: new Map() };
    const { profiles } = this.kept;
    const { corpus } = this.data;
    const [key, totalBytes] = [JSON.stringify(filters), bytesIn(corpus.files)];
    let toldAt = now();
    const onPause = (bytes: number): void => {
      if (now() - toldAt < progressGapMs) return;
      this.post({ kind: 'filtering', id, done: bytes / totalBytes });
      toldAt = now();
    };
    const profile =
      profiles.get(key) ?? (await countFiltered(corpus, plan, this.analyzer.reading, { filters, signal, onPause }));
    if (signal.aborted) return;
    for (const old of [...profiles.set(key, profile).keys()].slice(0, -mostKept)) profiles.delete(old);
    const filtered = withCounts(analysis, profile);
    this.post({ kind: 'filtered', id, analysis: filtered });
    this.post({ kind: 'contrasts', id, contrasts: findContrasts(analysis, filtered, asked) });
    this.tellOfChanges();
  }

  /** A query reads the files as they are now, which may not be what the tree has counted. */
  private tellOfChanges(): void {
    const changed = this.data.corpus.files.filter((file) => !file.copy && hasChanged(file, this.startedAt));
    if (changed.length === 0) return;
    const message = `It${changed.length > 1 ? ` and ${counted(changed.length - 1, 'other file')}` : ''} changed after being counted, so lists and filters may disagree with the tree.`;
    const hint = 'With --watch, the explorer counts again by itself.';
    this.post({ kind: 'out-of-date', problems: [{ title: 'Changed samples', file: changed[0]?.name, message, hint }] });
  }
}

function hasChanged({ path, bytes }: CorpusFile, since: number): boolean {
  try {
    const { size, mtimeMs } = fs.statSync(path);
    // A time in the future comes from another clock, and says nothing.
    return size !== bytes || (mtimeMs > since && mtimeMs <= Date.now());
  } catch {
    return true;
  }
}
