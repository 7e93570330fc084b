import { counted } from '../../model/format-numbers.js';
import { Failure, type Problem } from '../../problem/problem.js';
import { warn } from '../output/terminal.js';

/** Ends the command over invalid samples, or with `--skip-invalid` says how many it leaves out. */
export function reportInvalid(listed: Problem[], count: number, skip: boolean): void {
  if (count === 0) return;
  const samples = counted(count, 'invalid sample');
  if (skip) {
    const first = listed[0];
    const where = first && { file: first.file, line: first.line, column: first.column };
    warn([
      { title: `Skipped ${samples}`, ...where, message: `${count > 1 ? 'The first: ' : ''}${first?.message ?? ''}` },
    ]);
    return;
  }
  const unlisted = count > listed.length ? `Only the first ${listed.length} are listed. ` : '';
  const advice = `${unlisted}Mend ${count > 1 ? 'them' : 'it'}, or add --skip-invalid to go on with the rest.`;
  throw new Failure([...listed, { title: `Stopped at ${samples}`, message: advice }]);
}
