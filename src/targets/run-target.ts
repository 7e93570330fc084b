import { withEmptyDefaults } from '../model/absent-is-empty.js';
import type { Model } from '../model/model.js';
import { openModel } from '../model/open.js';
import { fail } from '../problem/problem.js';
import type { Generated, Target, TargetOptions } from './target.js';

/** Some options only change the model, so that every target has them, a user's own too. */
export function runTarget(target: Target, given: Model, options: TargetOptions): Generated {
  refuseConflicts(options);
  const defaulted = options.absentIsEmpty ? withEmptyDefaults(given) : given;
  const { model, warnings } = options.open ? openModel(defaulted) : { model: defaulted, warnings: [] };
  const generated = target.generate(model, options);
  return warnings.length > 0 ? { ...generated, warnings: [...warnings, ...generated.warnings] } : generated;
}

export function refuseConflicts({ open, strict, absentIsEmpty, typesFrom }: TargetOptions, file?: string): void {
  if (open && strict) {
    const message = 'An open decoder keeps unknown keys, and a strict one rejects them.';
    fail({ title: 'Bad output', message, hint: 'Choose one of "open" and "strict".', ...(file && { file }) });
  }
  if (typesFrom !== undefined && (open || absentIsEmpty)) {
    const message = `${open ? '--open' : '--absent-is-empty'} changes types, and this code imports yours from ${typesFrom}.`;
    fail({ title: 'Bad output', message, hint: 'Leave the flag out.' });
  }
}
