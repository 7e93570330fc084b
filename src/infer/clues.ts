import { counted, figure } from '../model/numbers.js';
import { upperFirst } from '../model/words.js';

/** One piece of evidence. `weight` is in log-odds: above zero speaks for, below zero against. */
export type Clue = { weight: number; says?: string };

export type Verdict = { holds: boolean; score: number; confidence: number; reason: string };

/** Adds up the clues. The reason quotes the two strongest on the winning side. */
export function weigh(clues: Clue[], otherwise: string): Verdict {
  const score = clues.reduce((sum, clue) => sum + clue.weight, 0);
  const holds = score > 0;
  const quoted = clues
    .filter((clue) => clue.says && (holds ? clue.weight > 0.3 : clue.weight < -0.3))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
    .slice(0, 2);
  const reason = sentence(quoted.map((clue) => clue.says).join(', and ') || otherwise);
  return { holds, score, confidence: 1 / (1 + Math.exp(-Math.abs(score))), reason };
}

function sentence(text: string): string {
  return `${upperFirst(text)}.`;
}

/** A sentence, ready to go on from another. */
export function asClause(text: string): string {
  return `${text.charAt(0).toLowerCase()}${text.slice(1)}`;
}

export function quoted(keys: string[]): string {
  return keys.map((key) => JSON.stringify(key)).join(' and ');
}

/** `3 of 5 keys recur`, `1 of 5 keys recurs`, `all 5 keys recur`, `the one key recurs`. */
export function partOf(part: number, whole: number, noun: string, verb: string): string {
  const subject = part < whole ? `${figure(part)} of ${counted(whole, noun)}` : allOf(whole, noun);
  return `${subject} ${verb}${part === 1 ? 's' : ''}`;
}

/** `all 5 keys`, `both keys`, `the one key`. */
export function allOf(count: number, noun: string): string {
  return count === 1 ? `the one ${noun}` : count === 2 ? `both ${noun}s` : `all ${counted(count, noun)}`;
}

/** `All 5 objects here are empty.` */
export function allAre(count: number, noun: string, what: string): string {
  return sentence(`${allOf(count, noun)} here ${count === 1 ? 'is' : 'are'} ${what}`);
}
