import type { Guidance } from '../../guidance/guidance.js';
import { jsonStringNodes } from '../../guidance/matchers.js';
import { structureOf } from '../../guidance/structure.js';
import type { Analysis, Contradiction } from '../../infer/analysis.js';
import { analyze, type CountedCorpus, type Provisional } from '../../infer/analyze.js';
import type { ReadOptions } from '../../json/options.js';
import { locate } from '../../json/samples/examples.js';
import { noSamplesProblem } from '../../json/samples/require-samples.js';
import { Failure } from '../../problem/problem.js';
import type { Progress } from '../../scan/scan.js';
import type { EngineData, Posted, Report } from './messages.js';

/** One call of `analyze`. */
type Run = {
  /** `analyze` reads it anew for each analysis, so a change that leaves the structure alone can be made in place. */
  guidance: Guidance;
  revision: number;
  controller: AbortController;
  isCounting: boolean;
  /** The counts behind the run's latest provisional analysis. */
  shown?: Provisional;
};

/** The least time between provisional analyses: receiving one costs the drawing thread a frame or two. */
const provisionalGapMs = 1000;

/** Keeps an analysis up to date with the newest guidance, and scans again only when it must. */
export class Analyzer {
  latest: { analysis: Analysis; at: number } | undefined;
  counted: CountedCorpus | undefined;
  private current: { run: Run; outcome: Promise<Analysis | undefined> } | undefined;

  constructor(
    private readonly data: EngineData,
    private readonly post: (posted: Posted) => void,
  ) {}

  /** How the samples are read under the newest guidance. */
  get reading(): ReadOptions {
    return { ...this.data.options, jsonStrings: this.current && jsonStringNodes(this.current.run.guidance) };
  }

  follow(guidance: Guidance, revision: number): void {
    const former = this.current?.run;
    // A new name or the like changes no count, so it need not cost a scan that is under way.
    if (former?.isCounting && !this.data.corpus.saved && structureOf(former.guidance) === structureOf(guidance)) {
      former.guidance.nodes = guidance.nodes;
      former.revision = revision;
      try {
        if (former.shown) this.report(former, { kind: 'analysis', analysis: former.shown.describe() });
      } catch (error) {
        this.reportFailure(former, error);
      }
      return;
    }
    former?.controller.abort();
    const run: Run = { guidance, revision, controller: new AbortController(), isCounting: true };
    this.current = { run, outcome: this.complete(run).catch((error: unknown) => this.reportFailure(run, error)) };
  }

  /** The analysis of every sample under the newest guidance, or undefined if that fails. A `rootName` costs no scan. */
  async final(rootName?: string): Promise<Analysis | undefined> {
    const { current } = this;
    const analysis = await current?.outcome;
    if (current !== this.current) return this.final(rootName);
    if (!current || !analysis || rootName === undefined) return analysis;
    const { corpus, options } = this.data;
    return (await analyze(corpus, current.run.guidance, { ...options, rootName }, { previous: this.counted })).analysis;
  }

  private async complete(run: Run): Promise<Analysis> {
    const { corpus, options } = this.data;
    const { counted, analysis, ...outcome } = await analyze(
      corpus,
      run.guidance,
      { ...options, wantsUnseen: true },
      {
        signal: run.controller.signal,
        previous: this.counted,
        onProgress: this.progressReporter(run),
        onProvisional: (provisional) => this.reportProvisional(run, provisional),
      },
    ).finally(() => {
      run.isCounting = false;
    });
    this.counted = counted;
    if (analysis.samples === 0 && options.at)
      outcome.warnings = [await noSamplesProblem(corpus, options), ...outcome.warnings];
    const located = async ({ problem, at }: Contradiction): Promise<Contradiction> => ({
      problem: { ...problem, ...(await locate(corpus, at)) },
      at,
    });
    const contradictions = await Promise.all(analysis.contradictions.map(located));
    this.report(run, { kind: 'analysis', analysis: { ...analysis, contradictions }, outcome });
    return analysis;
  }

  /** The first counts of a scan know less than the survey did, and would make the tree shrink. */
  private reportProvisional(run: Run, counts: Provisional): void {
    const { shown } = run;
    const isTooSoon = performance.now() - (this.latest?.at ?? 0) < provisionalGapMs;
    if (shown && (counts.values <= shown.values || isTooSoon)) return;
    run.shown = counts;
    this.report(run, { kind: 'analysis', analysis: counts.describe() });
  }

  private progressReporter(run: Run): (progress: Progress) => void {
    let start = 0;
    let counted = Number.POSITIVE_INFINITY;
    return ({ bytes, totalBytes }) => {
      // The count starts again when the full numbers change a decision.
      if (bytes < counted) start = performance.now();
      counted = bytes;
      this.report(run, {
        kind: 'progress',
        progress: { bytes, totalBytes, seconds: (performance.now() - start) / 1000 },
      });
    };
  }

  private reportFailure(run: Run, error: unknown): undefined {
    if (run.controller.signal.aborted) return;
    if (!(error instanceof Failure)) throw error;
    this.report(run, { kind: 'failed', problems: error.problems });
  }

  private report({ revision, controller }: Run, report: Report): void {
    if (controller.signal.aborted) return;
    if (report.kind === 'analysis') this.latest = { analysis: report.analysis, at: performance.now() };
    this.post({ revision, report });
  }
}
