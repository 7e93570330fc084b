// A reason from the survey is given the numbers of the whole corpus where the profile has them. Otherwise it says that
// its numbers are the survey's, unless that held every value here.

import { counted, figure } from '../../model/format-numbers.js';
import { upperFirst } from '../../model/words.js';
import type { LayoutProfile } from '../../profile/profile.js';
import { isComplete } from '../../profile/value-table.js';
import type { Decision, Surveyed } from '../analysis.js';
import { asClause, hasNumbers } from '../clues.js';
import { type KeyCounts, keyClauses, keyCounts } from '../key-counts.js';
import type { Node } from './node.js';

/** Gives a decision that several places share the same wording at each. */
export function rewordReasons(nodes: Node[], surveyIsWhole: boolean): void {
  const reworded = new Map<Decision, Decision>();
  for (const node of nodes) {
    node.decisions = node.decisions.map((decision) => {
      if (!decision.surveyed) return decision;
      const known = reworded.get(decision);
      if (known) return known;
      const { surveyed, ...plain } = decision;
      const text = reword(surveyed, node, surveyIsWhole);
      const startsSentence = decision.reason.startsWith(surveyed.reason);
      plain.reason = decision.reason.replace(surveyed.reason, () => (startsSentence ? upperFirst(text) : text));
      reworded.set(decision, plain);
      return plain;
    });
  }
}

function reword({ reason, count, keys }: Surveyed, { layout, slot }: Node, surveyIsWhole: boolean): string {
  const [noun, total] = slot.arrays
    ? ['array', slot.kinds.array?.count ?? 0]
    : ['object', layout?.count ?? slot.kinds.object?.count ?? 0];
  if (surveyIsWhole && count >= total) return asClause(reason);
  const fresh = keys && layout ? freshClauses(keys, layout) : new Map<string, string>();
  const clauses = asClause(reason).slice(0, -1).split(', and ');
  const whole = clauses.flatMap((clause) => fresh.get(clause) ?? (fresh.size > 0 && !hasNumbers(clause) ? clause : []));
  const others = clauses.filter((clause) => !fresh.has(clause) && !whole.includes(clause)).join(', and ');
  const part = count < total ? `${counted(count, `surveyed ${noun}`)} of ${figure(total)}` : 'the survey';
  const sentences = [whole.join(', and '), hasNumbers(others) ? `in ${part}, ${others}` : others].filter(Boolean);
  return sentences.map((sentence, index) => `${index > 0 ? upperFirst(sentence) : sentence}.`).join(' ');
}

/** From each clause as the survey has it to the same of the whole corpus. */
function freshClauses(surveyed: KeyCounts, { fields, rest, count }: LayoutProfile): Map<string, string> {
  if (rest && !isComplete(rest.keys)) return new Map();
  const counts = [...fields.values(), ...(rest?.keys.entries.values() ?? [])].map((tally) => tally.count);
  const [before, after] = [Object.values(keyClauses(surveyed)), Object.values(keyClauses(keyCounts(counts, count)))];
  return new Map(before.flatMap((clause, index) => (clause && after[index] ? [[clause, after[index]] as const] : [])));
}
