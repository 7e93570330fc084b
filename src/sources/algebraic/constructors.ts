import { takeName } from '../../model/free-names.js';
import type { Declaration, Tagging, Variant } from '../../model/model.js';
import type { SumEncoding } from './encoding.js';
import { type ConstructorSyntax, type FieldSyntax, fieldsOf, withDoc } from './syntax.js';
import { checkDistinct, type Translation, translateRecord, translateType } from './types.js';

/** The declaration whose JSON is what aeson's generic encoding gives for these constructors. */
export function translateData(translation: Translation, constructors: ConstructorSyntax[]): Declaration {
  const { encoding, entry, language } = translation;
  const { name } = entry;
  const [only, ...others] = constructors;
  if (only && others.length === 0 && !encoding.tagSingleConstructors) {
    if (language.verbatim) {
      const variant = { name: only.name, tag: [], ...payloadOf(translation, only, true) };
      return { kind: 'union', name, tagging: { kind: 'untagged' }, variants: [variant] };
    }
    const fields = fieldsOf(only);
    if (fields && !isUnwrapped(translation, fields)) return translateRecord(translation, name, fields);
    return { kind: 'alias', name, type: payloadOf(translation, only, true).payload };
  }

  const tagOf = (each: ConstructorSyntax): string => encoding.constructorTagModifier(each.name);
  checkDistinct(
    constructors.map((each) => ({ at: each.at, text: tagOf(each) })),
    'tag',
  );
  if (encoding.allNullaryToStringTag && constructors.every(({ args }) => args.length === 0)) {
    return {
      kind: 'enum',
      name,
      cases: constructors.map((each) => ({ name: each.name, value: tagOf(each), ...withDoc(each.doc) })),
    };
  }
  const variants = constructors.map((each) => ({
    name: each.name,
    ...variantOf(translation, each, tagOf(each)),
    ...withDoc(each.doc),
  }));
  return { kind: 'union', name, tagging: taggingOf(encoding.sumEncoding), variants };
}

function taggingOf(sum: SumEncoding): Tagging {
  switch (sum.kind) {
    case 'TaggedObject':
      return { kind: 'field', keys: [sum.tagFieldName] };
    case 'ObjectWithSingleField':
      return { kind: 'wrapper' };
    case 'TwoElemArray':
      return { kind: 'pair' };
    case 'UntaggedValue':
      return { kind: 'untagged' };
  }
}

function variantOf(translation: Translation, syntax: ConstructorSyntax, tag: string): Omit<Variant, 'name'> {
  const { sumEncoding: sum, fieldLabelModifier } = translation.encoding;
  const nullary = syntax.args.length === 0;
  if (sum.kind === 'TaggedObject') {
    if (nullary) return { tag: [tag] };
    const fields = fieldsOf(syntax);
    if (!fields) return { tag: [tag], ...payloadOf(translation, syntax, false), contents: sum.contentsFieldName };
    const keys = fields.map(({ at, name }) => ({ at, text: fieldLabelModifier(name) }));
    checkDistinct([{ at: syntax.at, text: sum.tagFieldName }, ...keys], 'key');
    return { tag: [tag], ...payloadOf(translation, syntax, false) };
  }
  if (sum.kind !== 'UntaggedValue') return { tag: [tag], ...payloadOf(translation, syntax, true) };
  if (!nullary) return { tag: [], ...payloadOf(translation, syntax, true) };
  // With no tag, a constructor with no arguments is written as its name.
  const name = takeName([`${syntax.name}Tag`], translation.taken);
  translation.extras.push({ kind: 'enum', name, cases: [{ name: syntax.name, value: tag }] });
  return { tag: [], payload: { kind: 'ref', name } };
}

function isUnwrapped({ encoding }: Translation, fields: FieldSyntax[]): boolean {
  return encoding.unwrapUnaryRecords && fields.length === 1;
}

/** One argument stands alone, and any other number of them make an array. */
function payloadOf(translation: Translation, syntax: ConstructorSyntax, mayUnwrap: boolean) {
  const fields = fieldsOf(syntax);
  const args = fields && mayUnwrap && isUnwrapped(translation, fields) ? fields.map(({ type }) => type) : syntax.args;
  const items = args.map((arg) => translateType(translation, arg, [`${syntax.name}Fields`]));
  const [only, ...others] = items;
  if (only && others.length === 0) return { payload: only };
  return { payload: { kind: 'tuple' as const, items }, spread: true as const };
}
