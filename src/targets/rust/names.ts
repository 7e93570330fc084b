import type { Model } from '../../model/model.js';
import { customTypeWords } from '../shared/custom-types.js';
import type { NameRules } from '../shared/identifiers.js';
import { words } from '../shared/text.js';

const keywords = words(`
  abstract as async await become box break const continue crate do dyn else enum extern false final fn for gen if impl
  in let loop macro match mod move mut override priv pub ref return self static struct super trait true try type typeof
  unsafe unsized use virtual where while yield
`);

/** The prelude, and what the generated code imports. */
const ownTypes = words(`
  AsMut AsRef Box Clone Copy Debug Default Drop Eq Err Extend Fn From Hash Into Iterator None Ok Option Ord PartialEq
  PartialOrd Result Self Send Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Vec
  BTreeMap Deserialize DeserializeOwned Deserializer Serialize SerializeMap Serializer Value
`);

/** The everyday letters of the larger scripts. rustc warns of rare ones. */
const letters =
  /(?=\p{L})[\u00c0-\u0131\u0134-\u013e\u0141-\u0148\u014c-\u017e\u0391-\u03ce\u0401-\u045f\u05d0-\u05ea\u0621-\u063a\u0641-\u064a\u3041-\u3094\u30a1-\u30fc\u4e00-\u9fa5\uac00-\ud7a3]/u;

// `start` tests the whole name, as rustc warns of any that strays from its casing.
const pascal = { casing: 'pascal', letters, start: /^(?!.*(?:[\p{LC}_]_|_\p{LC}))[\p{Lu}\p{Lo}]/u } as const;
const snake = { casing: 'snake', letters, start: /^(?!.*(?:\p{Lu}|__))[\p{Ll}\p{Lo}]/u } as const;

export function typeRules(model: Model, helperTypes: string[]): NameRules {
  const reserved = new Set([...ownTypes, ...helperTypes, ...customTypeWords(model, 'rust')]);
  return { ...pascal, noun: 'type', reserved };
}

export const variantRules: NameRules = { ...pascal, noun: 'value', reserved: new Set(['Self']) };

export const fieldRules: NameRules = {
  ...snake,
  noun: 'field',
  reserved: new Set(keywords),
  escape: (name) => (['crate', 'self', 'super'].includes(name) ? `${name}_` : `r#${name}`),
};

/** The file of a module has an ASCII name, and a module would hide a crate of the same name. */
export const moduleRules: NameRules = {
  casing: 'snake',
  noun: 'module',
  start: snake.start,
  reserved: new Set([...keywords, ...words('chrono core json serde serde_json std')]),
  escape: (name) => `${name}_types`,
};

type Renames = [style: string, rename: (name: string) => string][];

const pascalCase = (name: string): string => name.replace(/(?:^|_+)(.?)/g, (_, first: string) => first.toUpperCase());
const snakeCase = (name: string): string => name.replace(/(?!^)[A-Z]/g, '_$&').toLowerCase();
const lowerFirst = (name: string): string => name.replace(/^./, (first) => first.toLowerCase());

/** What serde's `rename_all` makes of a name. */
const renames: Record<'field' | 'variant', Renames> = {
  field: [
    ['camelCase', (name) => lowerFirst(pascalCase(name))],
    ['PascalCase', pascalCase],
    ['kebab-case', (name) => name.replaceAll('_', '-')],
    ['SCREAMING_SNAKE_CASE', (name) => name.toUpperCase()],
  ],
  variant: [
    ['lowercase', (name) => name.toLowerCase()],
    ['UPPERCASE', (name) => name.toUpperCase()],
    ['snake_case', snakeCase],
    ['camelCase', lowerFirst],
    ['kebab-case', (name) => snakeCase(name).replaceAll('_', '-')],
    ['SCREAMING_SNAKE_CASE', (name) => snakeCase(name).toUpperCase()],
  ],
};

type Renaming = { style: string | undefined; fits: (name: string, key: string) => boolean };

/** The `rename_all` style that leaves the fewest members in need of a `rename` of their own. */
export function bestRenaming(kind: 'field' | 'variant', members: [name: string, key: string][]): Renaming {
  const isAscii = members.every(([name]) => /^[\w#]+$/.test(name));
  const styles: [string | undefined, (name: string) => string][] = [
    [undefined, String],
    ...(isAscii ? renames[kind] : []),
  ];
  const renamings = styles.map(
    ([style, rename]): Renaming => ({ style, fits: (name, key) => rename(name.replace('r#', '')) === key }),
  );
  const score = ({ fits }: Renaming): number => members.filter(([name, key]) => fits(name, key)).length;
  return renamings.reduce((best, each) => (score(each) > score(best) ? each : best));
}
