import { formatAnnotation } from '../../../guidance/file/format.js';
import { tagKeysOf } from '../../../guidance/matchers.js';
import { type Alternative, type Decision, isDoubtful } from '../../../infer/analysis.js';
import type { Command } from '../commands/command.js';
import { offer } from '../dialog.js';
import { focusedDecision } from '../navigation/lists.js';
import type { Row } from '../navigation/rows.js';
import type { MenuItem, State } from '../state.js';
import { annotate } from './annotate.js';
import { fits } from './fits.js';
import { writtenAt } from './history.js';
import { isLikelyTag } from './likely-tags.js';

/** The guess to accept, its alternatives, and then every other command that applies to the row. */
export function openActions(state: State, row: Row, commands: Command[]): State {
  const offered = commands.flatMap(({ keys: [key], menu, run }): MenuItem[] => {
    const entry = menu?.(row, state);
    return entry ? [{ label: entry.label, key, details: [entry.about], choose: (next) => run(next, key ?? '') }] : [];
  });
  const decision = focusedDecision(state, row);
  if (!decision) return offer(state, { title: 'Actions', items: withoutRepeats(state, offered) });
  const alternatives = decision.alternatives
    .filter((alternative) => isWorthOffering(state, row, decision, alternative))
    .map(
      ({ choice, annotation }): MenuItem => ({
        label: `Instead: ${choice}`,
        details: [`Writes ${formatAnnotation(annotation)} into the guidance.`],
        choose: (next) => annotate(next, row, annotation),
      }),
    );
  const accept = offered.filter(({ key }) => key === 'a');
  const explained = accept.map((item) => ({ ...item, details: [decision.reason, ...(item.details ?? [])] }));
  const others = offered.filter((item) => !accept.includes(item));
  return offer(state, { title: 'Actions', items: withoutRepeats(state, [...explained, ...alternatives, ...others]) });
}

/** Not what the samples contradict, nor an unlikely tag, unless it is what a doubt is about. */
function isWorthOffering(
  { analysis }: State,
  { place }: Row,
  decision: Decision,
  { annotation }: Alternative,
): boolean {
  const candidate = place.tagCandidates.find(({ keys }) => keys.join() === tagKeysOf(annotation).join());
  if (!candidate) return isDoubtful(decision) || place.form === 'mixed' || fits(annotation, place);
  const isRunnerUp = candidate === place.tagCandidates[0] && decision.about === 'union' && isDoubtful(decision);
  return isRunnerUp || isLikelyTag(analysis, place, candidate);
}

/** Items that would leave the same guidance are listed once, under the first one's label, with the key that either has. */
function withoutRepeats(state: State, items: MenuItem[]): MenuItem[] {
  const byOutcome = new Map<unknown, MenuItem>();
  for (const item of items) {
    const outcome = outcomeOf(state, item) ?? item;
    const first = byOutcome.get(outcome);
    const details = [...(item.details ?? []), ...(first?.details ?? [])];
    byOutcome.set(outcome, first ? { ...first, key: first.key ?? item.key, details } : item);
  }
  return [...byOutcome.values()];
}

/** What the guidance would say at the paths that an item edits. Nothing, for one that asks first. */
function outcomeOf(state: State, { label, choose }: MenuItem): string | undefined {
  if (label.endsWith('…')) return undefined;
  const { effects } = choose({ ...state, effects: [] });
  const results = effects
    .flatMap((effect) => (effect.kind === 'edit' ? effect.edits : []))
    .flatMap((edit) => {
      if (edit.kind !== 'annotate') return [];
      const removed = Object.fromEntries((edit.remove ?? []).map((key) => [key, undefined]));
      return edit.path + formatAnnotation({ ...writtenAt(state.guidance.current, edit.path), ...removed, ...edit.set });
    });
  return results.sort().join('\n') || undefined;
}
