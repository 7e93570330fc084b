import { compareText } from '../../model/collections.js';
import { type Casing, codePointWord, joinWords, wordsOf } from '../../model/words.js';

/** A language's rules for one kind of name, such as Elm's record fields. */
export type NameRules = {
  casing: Casing;
  /** What the names are, in one lower-case word. It mends a bad start (`field404`) and settles a clash (`typeField`). */
  noun: string;
  reserved: ReadonlySet<string>;
  /** Matches one non-ASCII character that a name may contain. Without it, names are ASCII. */
  letters?: RegExp;
  /** Matches a name that starts legally. By default: a capital for `pascal`, else a lower-case letter. */
  start?: RegExp;
  /** Makes a reserved word usable. By default it adds an underscore. */
  escape?: (name: string) => string;
};

export type NameRequest = {
  /** A key, or a name from the model. */
  text: string;
  /** The user chose it, so it comes first and keeps its spelling wherever that is legal. */
  chosen?: boolean;
  /** Texts to try in turn when the name is reserved, taken or wanted by another, such as `Door Open` for `Open`. */
  alternatives?: string[];
};

const inStyle: Record<Casing, RegExp> = { camel: /^\P{Lu}[^_]*$/u, pascal: /^[^_]*$/u, snake: /^\P{Lu}*$/u };

/** The name for one text, regardless of its neighbours. A text that is legal and in the casing is left alone. */
export function legalName(text: string, rules: NameRules): string {
  return escaped(styled(text, rules), rules);
}

/**
 * Distinct legal names for everything in one scope, in the order of the requests, and none of them in `taken`.
 * Which text gets which name does not depend on that order.
 *
 *     lotNo, lot_no, lot-no, LotNo  →  lotNo, lot_no, lotDashNo, upperLotNo
 */
export function uniqueNames(requests: NameRequest[], rules: NameRules, taken: Iterable<string> = []): string[] {
  const used = new Set(taken);
  const entries = requests.map((request) => ({ request, candidates: [firstChoice(request, rules)], name: '' }));
  let waiting = entries.toSorted((a, b) => compareText(a.request.text, b.request.text));

  const serve = (wish: (entry: (typeof entries)[number]) => string | undefined): void => {
    const rivals = new Map<string, typeof entries>();
    for (const entry of waiting) {
      const name = wish(entry);
      if (name !== undefined && !used.has(name)) rivals.set(name, [...(rivals.get(name) ?? []), entry]);
    }
    for (const [name, group] of rivals) {
      // Rivals that can all say what they belong to all do: `DoorOpen` and `TicketOpen`, with no bare `Open`.
      const hasNoBetter = ({ request, candidates }: (typeof entries)[number]): boolean =>
        candidates.indexOf(name) >= (request.alternatives?.length ?? 0);
      const winner = group.length === 1 ? group[0] : group.find(hasNoBetter);
      if (!winner) continue;
      winner.name = name;
      used.add(name);
    }
    waiting = waiting.filter((entry) => entry.name === '');
  };

  serve(({ request, candidates }) => (request.chosen ? candidates[0] : undefined));
  serve(({ request, candidates }) => (candidates[0] === request.text ? request.text : undefined));
  serve(({ candidates }) => candidates[0]);
  for (const { request, candidates } of waiting) candidates.push(...laterChoices(request, candidates[0] ?? '', rules));
  for (let round = 1; waiting.some((entry) => round < entry.candidates.length); round++) {
    serve((entry) => entry.candidates[round]);
  }
  for (const entry of waiting) {
    const base = entry.request.alternatives?.at(-1) ?? entry.request.text;
    for (let number = 2; entry.name === '' || used.has(entry.name); number++) {
      entry.name = escaped(fromWords([...wordsOf(base), String(number)], rules), rules);
    }
    used.add(entry.name);
  }
  return entries.map((entry) => entry.name);
}

/** `uniqueNames` as a look-up from each item to its name. */
export function nameEach<Item>(
  items: readonly Item[],
  request: (item: Item) => NameRequest,
  rules: NameRules,
  taken: Iterable<string> = [],
): (item: Item) => string {
  const names = uniqueNames(items.map(request), rules, taken);
  const byItem = new Map(items.map((item, index) => [item, names[index]]));
  return (item) => {
    const name = byItem.get(item);
    if (name === undefined) throw new Error(`No ${rules.noun} name was requested for ${JSON.stringify(item)}.`);
    return name;
  };
}

function firstChoice({ text, chosen, alternatives: [alternative] = [] }: NameRequest, rules: NameRules): string {
  const plain = chosen && isWellFormed(text, rules) ? text : styled(text, rules);
  return escaped(rules.reserved.has(plain) && alternative !== undefined ? styled(alternative, rules) : plain, rules);
}

/** Best first. One that does not apply is `first` again, which keeps the rounds of all requests in step. */
function laterChoices({ text, alternatives = [] }: NameRequest, first: string, rules: NameRules): string[] {
  const fullest = alternatives.at(-1) ?? text;
  const words = wordsOf(fullest);
  const letterCase = /^\P{Ll}*\p{Lu}{2}\P{Ll}*$/u.test(fullest) ? 'caps' : 'upper';
  return [
    ...alternatives.map((alternative) => styled(alternative, rules)),
    isWellFormed(text, rules) ? text : first,
    alternatives.length === 0 ? fromWords(wordsOf(text, 'spelled'), rules) : first,
    rules.casing !== 'pascal' && /\p{Lu}/u.test(text) ? fromWords([letterCase, ...words], rules) : first,
    fromWords([...words, rules.noun], rules),
  ].map((name) => escaped(name, rules));
}

function styled(text: string, rules: NameRules): string {
  return isWellFormed(text, rules) && inStyle[rules.casing].test(text) ? text : fromWords(wordsOf(text), rules);
}

function fromWords(words: string[], rules: NameRules): string {
  const join = (all: string[]): string =>
    joinWords(all, rules.casing)
      .normalize('NFC')
      .replace(/\W/gu, (character) => allowedForm(character, rules));
  const name = join(words);
  return startsWell(name, rules) ? name : join([rules.noun, ...words]);
}

/** The character, or else the same without its accents, or else its code point. */
function allowedForm(character: string, rules: NameRules): string {
  if (isAllowed(character, rules)) return character;
  const bare = character.normalize('NFD').replace(/\p{M}/gu, '');
  return /^\w*$/.test(bare) ? bare : codePointWord(character);
}

function isWellFormed(text: string, rules: NameRules): boolean {
  if (/^\w*$/.test(text)) return startsWell(text, rules);
  return text === text.normalize('NFC') && startsWell(text, rules) && [...text].every((each) => isAllowed(each, rules));
}

function isAllowed(character: string, rules: NameRules): boolean {
  return character < '\x80' ? /\w/.test(character) : (rules.letters?.test(character) ?? false);
}

function startsWell(name: string, rules: NameRules): boolean {
  return (rules.start ?? (rules.casing === 'pascal' ? /^\p{Lu}/u : /^\p{Ll}/u)).test(name);
}

function escaped(name: string, rules: NameRules): string {
  return rules.reserved.has(name) ? (rules.escape?.(name) ?? `${name}_`) : name;
}
