import { counted, figure } from '../model/format-numbers.js';
import { upperFirst } from '../model/words.js';
import learned from './learned/weights.json' with { type: 'json' };

/** What is asked. Each has its own weights. */
export type Question = 'dict' | 'tag' | 'untagged' | 'wrapper' | 'tuple' | 'sharing' | 'enum' | 'optional';

/**
 * One reason for or against a guess. `measure` is roughly in log-odds: above zero speaks for, below zero against.
 * It is multiplied by the weight that was fitted for its `name`, or by 1 if none was.
 */
export type Clue = { name: string; measure: number; says?: string };

/** The measures that a verdict rests on, from which bench/learn fits the weights. */
export type Basis = { question: Question; measures: [name: string, measure: number][] };

export type Verdict = { holds: boolean; score: number; confidence: number; reason: string; basis?: Basis };

const weights: Partial<Record<Question, Record<string, number>>> = learned;

const weighted = (question: Question, { name, measure }: Clue): number => measure * (weights[question]?.[name] ?? 1);

/** The log-odds that the answer is yes. */
export function scoreOf(question: Question, clues: Clue[]): number {
  return clues.reduce((total, clue) => total + weighted(question, clue), 0);
}

/** Adds up the clues. The reason quotes the two strongest on the winning side. */
export function weigh(question: Question, clues: Clue[], otherwise: string): Verdict {
  const score = scoreOf(question, clues);
  const holds = score > 0;
  const strength = (clue: Clue): number => weighted(question, clue) * (holds ? 1 : -1);
  const strongest = clues.filter((clue) => clue.says && strength(clue) > 0.3).sort((a, b) => strength(b) - strength(a));
  const said = [...new Set(strongest.map(({ says }) => says))].slice(0, 2);
  return {
    holds,
    score,
    // Some guesses are wrong whatever the clues say. `trust` is fitted to how many, and draws confidence towards a toss-up.
    confidence: 0.5 + (weights[question]?.trust ?? 1) * (1 / (1 + Math.exp(-Math.abs(score))) - 0.5),
    reason: sentence(said.join(', and ') || otherwise),
    basis: { question, measures: clues.filter(({ measure }) => measure).map(({ name, measure }) => [name, measure]) },
  };
}

function sentence(text: string): string {
  return `${upperFirst(text)}.`;
}

/** A sentence, ready to go on from another. */
export function asClause(text: string): string {
  return `${text.charAt(0).toLowerCase()}${text.slice(1)}`;
}

/** Whether a reason counts something, or speaks of all. Quoted keys say nothing. */
export function hasNumbers(text: string): boolean {
  return /\d|\b(both|the one|every)\b/i.test(text.replace(/"(\\.|[^"\\])*"/g, ''));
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

/**
 * A clue in two pieces, each with its own weight: its measure up to `usual`, and the rest. Labels are mostly of few
 * samples, where a strong measure is rare, and what they teach of weak ones should not be stretched to those.
 */
export function inTwoPieces({ name, measure, says }: Clue, usual: number): Clue[] {
  return [
    { name, measure: Math.min(measure, usual), says },
    { name: `${name}Strongly`, measure: Math.max(0, measure - usual), says },
  ];
}
