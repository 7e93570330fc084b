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
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** A sentence, ready to go on from another. */
export function asClause(text: string): string {
  return `${text.charAt(0).toLowerCase()}${text.slice(1)}`;
}

export function quoted(keys: string[]): string {
  return keys.map((key) => JSON.stringify(key)).join(' and ');
}
