// Logistic regression of labels on the measures of clues. A row is `{measures, label, weight}`.

/** Measures are written as log-odds, so a weight stays near 1 unless the labels say otherwise, by more than this. */
const stiffness = 10;
/** The labels lack many kinds of corpus, so no clue is silenced by them. */
const leastWeight = 0.3;
/** The share of labels that are taken to be wrong, as where an owner writes `string` for three values. */
const laxity = 0.03;
/** These clues say what makes a better type, whatever owners do. */
const unfitted = ['secretKeys', 'firmClash', 'noneRequired', 'level'];
const rounds = 60;

export const chanceOf = (weights, { measures }) =>
  1 / (1 + Math.exp(-measures.reduce((sum, [name, measure]) => sum + measure * (weights[name] ?? 1), 0)));

/** One weight at a time, by Newton's method. */
export function fitWeights(rows) {
  const uses = new Map();
  for (const [index, { measures }] of rows.entries()) {
    for (const [name, measure] of measures) (uses.get(name) ?? uses.set(name, []).get(name)).push([index, measure]);
  }
  const weights = Object.fromEntries([...uses.keys()].sort().map((name) => [name, 1]));
  const scores = rows.map(({ measures }) =>
    measures.reduce((sum, [name, measure]) => sum + measure * weights[name], 0),
  );
  for (let round = 0; round < rounds; round++) {
    for (const [name, used] of uses) {
      if (unfitted.includes(name)) continue;
      const pull = name === 'base' ? stiffness / 20 : stiffness;
      let [slope, curve] = [pull * (weights[name] - 1), pull];
      for (const [index, measure] of used) {
        const chance = 1 / (1 + Math.exp(-scores[index]));
        const { label, weight } = rows[index];
        const agreement = label ? chance : 1 - chance;
        const trust = ((1 - 2 * laxity) * agreement) / (laxity + (1 - 2 * laxity) * agreement);
        slope += weight * trust * (chance - label) * measure;
        curve += weight * chance * (1 - chance) * measure ** 2;
      }
      const wanted = weights[name] - Math.max(-0.3, Math.min(slope / curve, 0.3));
      const next = name === 'base' ? wanted : Math.max(leastWeight, wanted);
      for (const [index, measure] of used) scores[index] += (next - weights[name]) * measure;
      weights[name] = next;
    }
  }
  return Object.fromEntries(Object.entries(weights).map(([name, weight]) => [name, Number(weight.toFixed(2))]));
}

/** Each row with the chance that weights fitted on the other folds give it. */
export function crossValidate(rows) {
  return [...new Set(rows.map(({ fold }) => fold))].flatMap((fold) => {
    const weights = fitWeights(rows.filter((row) => row.fold !== fold));
    return rows.filter((row) => row.fold === fold).map((row) => ({ ...row, chance: chanceOf(weights, row) }));
  });
}

const trusted = (trust, chance) => 0.5 + trust * (chance - 0.5);

/** The factor that makes cross-validated chances likeliest, and the rows with it applied. */
export function fitTrust(rows) {
  const likelihood = (trust) =>
    rows.reduce(
      (sum, { chance, label, weight }) => sum + weight * Math.log(trusted(trust, label ? chance : 1 - chance)),
      0,
    );
  const candidates = Array.from({ length: 50 }, (_, index) => (50 + index) / 100);
  const trust = candidates.reduce((best, each) => (likelihood(each) > likelihood(best) ? each : best));
  return { trust, rows: rows.map((row) => ({ ...row, chance: trusted(trust, row.chance) })) };
}

const bands = [0.5, 0.65, 0.8, 0.85, 0.95, 1.01];

/** For each band of confidence: how many guesses, and the share of them that were right. */
export function calibration(rows) {
  return bands.slice(1).map((upTo, index) => {
    const inBand = rows.filter(
      ({ chance }) => Math.max(chance, 1 - chance) >= bands[index] && Math.max(chance, 1 - chance) < upTo,
    );
    const total = (some) => some.reduce((sum, { weight }) => sum + weight, 0);
    const right = total(inBand.filter(({ chance, label }) => chance > 0.5 === label)) / total(inBand);
    return { from: bands[index], upTo: Math.min(upTo, 1), count: inBand.length, right };
  });
}
