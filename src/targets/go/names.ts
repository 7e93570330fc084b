import type { Declaration, EnumCase, Model } from '../../model/model.js';
import { rootsOf } from '../../model/roots.js';
import { wordsOf } from '../../model/words.js';
import { customTypeWords } from '../shared/custom-types.js';
import { legalName, type NameRules, nameEach } from '../shared/identifiers.js';
import { nameTypes } from '../shared/names.js';
import { words } from '../shared/text.js';

/** Only a name that starts with a capital is exported. */
export const memberRules: NameRules = {
  casing: 'pascal',
  noun: 'field',
  reserved: new Set(['MarshalJSON', 'UnmarshalJSON']),
  letters: /[\p{L}\p{Nd}]/u,
};

export type Names = {
  type: (name: string) => string;
  constant: (owner: Declaration, each: EnumCase) => string;
  rules: NameRules;
};

/** Types, constants and functions share one namespace. `helperNames` are in it too. */
export function namesOf(model: Model, helperNames: string[]): Names {
  const functions = rootsOf(model).flatMap((root) =>
    ['Decode', 'Encode'].map((verb) => verb + legalName(root, { ...memberRules, noun: 'type' })),
  );
  const reserved = new Set([...helperNames, ...functions, ...customTypeWords(model, 'go')]);
  const rules = { ...memberRules, noun: 'type', reserved };
  const type = nameTypes(model, rules);
  const keyOf = (owner: Declaration, each: EnumCase): string => `${type(owner.name)} ${each.name}`;
  const constant = nameEach(
    model.declarations.flatMap((owner) => (owner.kind === 'enum' ? owner.cases.map((each) => keyOf(owner, each)) : [])),
    (key) => ({ text: key.replace(' ', '') }),
    { ...rules, noun: 'value' },
    model.declarations.map(({ name }) => type(name)),
  );
  return { type, rules, constant: (owner, each) => constant(keyOf(owner, each)) };
}

const initialisms = words(`
  Acl Api Ascii Cpu Css Dns Eof Guid Html Http Https Id Ip Json Qps Ram Rpc Sla Smtp Sql Ssh Tcp Tls Ttl Udp Ui Uid Uri
  Url Utf8 Uuid Vm Xml Xmpp Xsrf Xss`);

const initialism = new RegExp(`(${initialisms.join('|')})(?=s?(?!\\p{Ll}))`, 'gu');

/** `UserID` for `UserId`, unless that is among the names beside it. */
export function withInitialisms(name: string, taken: Set<string>): string {
  const styled = name.replace(initialism, (word) => word.toUpperCase());
  if (taken.has(styled) || memberRules.reserved.has(styled)) return name;
  taken.add(styled);
  return styled;
}

const keywords = words(`
  break case chan const continue default defer else fallthrough for func go goto if import init interface map package
  range return select struct switch type var`);

/** One lower-case word. That suits a file too, where an ending such as `_test` or `_linux` would have a meaning. */
export function lowerName(text: string): string {
  const name = legalName(wordsOf(text).join(' '), { casing: 'snake', noun: 'types', reserved: new Set() });
  const joined = name.replaceAll('_', '');
  return keywords.includes(joined) ? `${joined}types` : joined;
}
