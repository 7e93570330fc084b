// What the words in keys say, by the votes of publishers. Each publisher has one vote on a word, however often it uses it.
import { casesOf, fieldsOf, isDict, isEnum, isObject, stepsIn, tagsOf } from './schema.js';

const fewestPublishers = 5;
/** A word's share is drawn towards that of all words, as if this many more publishers had voted for that. */
const imaginedVotes = 3;

function* schemasIn(value, isExample = false) {
  if (isExample || typeof value !== 'object' || value === null) return;
  if (isObject(value)) yield value;
  for (const [key, inner] of Object.entries(value)) yield* schemasIn(inner, /^(examples?|default)$/.test(key));
}

/** Adds a source's answers to `votes`, which is by question, then by word, then by publisher: `[yes, all]`. */
export function countVotes(votes, { publisher, document }, wordsOf) {
  const vote = (question, word, answer) => {
    if (answer === undefined || !/^-?[a-z][a-z\d]*$/.test(word)) return;
    votes[question] ??= new Map();
    const byPublisher = votes[question].get(word) ?? votes[question].set(word, new Map()).get(word);
    const [yes, all] = byPublisher.get(publisher) ?? [0, 0];
    byPublisher.set(publisher, [yes + Number(answer), all + 1]);
  };
  const steps = stepsIn(document);
  for (const schema of schemasIn(document)) {
    // `type` is a whole key, and `-type` the last word of a longer one.
    const voteOnKey = (question, key, answer) => {
      const words = wordsOf(key);
      vote(question, words.length > 1 ? `-${words.at(-1)}` : words[0], answer);
    };
    for (const tag of tagsOf(schema, steps)) voteOnKey('tag', tag, true);
    for (const [key, field] of Object.entries(fieldsOf(schema))) {
      const place = steps.placeOf(field);
      const strings = [...place, ...steps.items(place)];
      const cases = [...casesOf(strings)].filter((value) => typeof value === 'string');
      voteOnKey('dict', key, isDict(place));
      // One constant says what the object is, and not that the key names a choice.
      if (cases.length !== 1) voteOnKey('enum', key, isEnum(strings));
      if (Array.isArray(schema.required)) voteOnKey('required', key, schema.required.includes(key));
      for (const word of wordsOf(key)) vote('field', word, true);
      if (cases.length <= 30) for (const word of cases.flatMap((value) => wordsOf(value))) vote('case', word, true);
    }
  }
}

const logOdds = (share) => Math.log(share / (1 - share));
const mean = (numbers) => numbers.reduce((a, b) => a + b, 0) / numbers.length;

/** Words by their figure, which is rounded to a half: `{"1.5": "env labels"}`. */
function byFigure(figures) {
  const groups = {};
  const rounded = figures.map(([word, figure]) => [word, Math.round(2 * figure) / 2 + 0]);
  for (const [word, figure] of rounded.sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))) {
    const name = figure.toFixed(1);
    groups[name] = groups[name] ? `${groups[name]} ${word}` : word;
  }
  return groups;
}

/** The contents of words.json, from the votes of the publishers that `counts` accepts. */
export function wordFigures(votes, counts = () => true) {
  const sharesOn = (question) =>
    [...votes[question]]
      .map(([word, all]) => [word, [...all].filter(([name]) => counts(name)).map(([, [yes, of]]) => yes / of)])
      .filter(([, shares]) => shares.length >= fewestPublishers);
  const shifts = (question) => {
    const words = sharesOn(question);
    const usual = mean(words.flatMap(([, shares]) => shares));
    const drawnIn = (shares) => mean([...shares, ...Array(imaginedVotes).fill(usual)]);
    return byFigure(words.map(([word, shares]) => [word, logOdds(drawnIn(shares)) - logOdds(usual)]));
  };
  const vocabulary = (question) => byFigure(sharesOn(question).map(([word, { length }]) => [word, Math.log(length)]));
  return {
    dict: shifts('dict'),
    enum: shifts('enum'),
    required: shifts('required'),
    tag: vocabulary('tag'),
    field: vocabulary('field'),
    case: vocabulary('case'),
  };
}
