import type { UnionDeclaration, Variant } from '../../model/model.js';
import { soleTag } from '../../model/variants.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings, keysBesidePayload, tagAsWritten } from '../shared/tagging.js';
import { tupled } from '../shared/text.js';
import { enumItem, noMatch, otherWriter, refusal, serializeScalar, tagPattern } from './enums.js';
import { arm, block } from './layout.js';
import { variantRules } from './names.js';
import {
  type Context,
  fromValue,
  headOf,
  keyList,
  quote,
  scalarLiteral,
  serializeImpl,
  tryFromValue,
  typeOf,
} from './syntax.js';

export function unionCode(union: UnionDeclaration, context: Context): string[] {
  const { tagging, variants } = union;
  const names = nameCases(variants, variantRules);
  const item = (derives: string[], options: (string | false)[], isKeyed: boolean): string =>
    enumItem(union, context, {
      members: variants.map((member) => ({
        member,
        payload: member.payload && typeOf(member.payload, context),
        key: isKeyed ? String(soleTag(member)) : undefined,
      })),
      names,
      derives: ['Debug', 'Clone', 'PartialEq', ...derives],
      options,
    });
  if (union.open) context.use('Value');
  const both = ['Serialize', 'Deserialize'];

  if (variants.length === 0 && !union.open) return [item(both, [], false)];
  if (tagging.kind === 'untagged') {
    if (context.mayBuffer) return [item(both, ['untagged'], false)];
    return [item(both, ['untagged', fromValue], false), tryFromValue(context, untaggedReader(union, names, context))];
  }
  if (isDerivable(union, context)) {
    if (tagging.kind !== 'field') return [item(both, [], true)];
    const options = ['remote = "Self"', `tag = ${quote(tagging.keys.join(''))}`];
    return [item(both, options, true), `${context.helper('impl_object')}!(${headOf(context)});`];
  }
  const writers = variants.map((variant) =>
    arm(`Self::${names.of(variant)}${variant.payload ? '(payload)' : ''}`, ...writer(union, variant, context)),
  );
  return [
    item(['Deserialize'], [fromValue], false),
    tryFromValue(context, taggedReader(union, names, context)),
    serializeImpl(context, [block('match self', [...writers, ...otherWriter(union, names)])]),
  ];
}

/** Whether serde's internal or external tagging reads and writes exactly this union's JSON. */
function isDerivable(union: UnionDeclaration, { model, strict, mayBuffer }: Context): boolean {
  const { tagging, variants } = union;
  if (union.open || !allStrings(variants.flatMap(({ tag }) => tag))) return false;
  // A derive would take `{"tag": null}` for a variant with no payload.
  if (tagging.kind === 'wrapper') return variants.every(({ payload }) => payload);
  if (tagging.kind !== 'field' || tagging.keys.length !== 1 || !mayBuffer) return false;
  return variants.every((variant) =>
    variant.payload ? variant.contents === undefined && keysBesidePayload(model, union, variant).length > 0 : !strict,
  );
}

function taggedReader(union: UnionDeclaration, names: CaseNames, context: Context): string[] {
  const { tagging, variants } = union;
  const { helper } = context;
  const read = (variant: Variant, from: () => string): string =>
    variant.payload ? `${from()}.map(Self::${names.of(variant)})` : `Ok(Self::${names.of(variant)})`;
  const importTag = (): string[] => (variants.length > 0 ? [`use ${helper('Tag')};`] : []);

  if (tagging.kind !== 'field') {
    const pattern = (variant: Variant, hasPayload: boolean): string =>
      `(${tagPattern(tagAsWritten(union, variant, hasPayload))}, ${hasPayload})`;
    const arms = variants.map((variant) => {
      const step = tagging.kind === 'wrapper' ? quote(String(soleTag(variant))) : 1;
      const payload = (): string => `${helper('under')}(value, ${step})`;
      return arm(pattern(variant, variant.payload !== undefined), read(variant, payload));
    });
    for (const variant of union.open ? variants : [])
      arms.push(arm(pattern(variant, !variant.payload), refusal(union, context)));
    const subject = `${helper(tagging.kind === 'wrapper' ? 'tag_of_wrapper' : 'tag_of_pair')}(&value)`;
    return [...importTag(), block(`match ${subject}`, [...arms, arm('_', noMatch(union, names, context))])];
  }

  const { keys } = tagging;
  const isPlain = keys.length === 1 && allStrings(variants.flatMap(({ tag }) => tag));
  const arms = variants.map((variant) => {
    const { payload, contents, tag } = variant;
    const patterns = isPlain ? [`Some(${quote(String(tag[0]))})`] : tag.map(tagPattern);
    const beside = keysBesidePayload(context.model, union, variant).map(([key]) => key);
    const source = (): string => {
      if (contents !== undefined) return `${helper('under')}(value, ${quote(contents)})`;
      return beside.length > 0 ? `${helper('beside')}(value, ${keyList(beside)})` : 'serde_json::from_value(value)';
    };
    const isChecked = context.strict && (!payload || contents !== undefined);
    const known = keyList(payload && contents !== undefined ? [...keys, contents] : keys);
    const checks = isChecked ? [`${helper('only_keys')}(&value, ${known})?;`] : [];
    return arm(tupled(patterns), ...checks, read(variant, source));
  });
  const unknown = union.open
    ? noMatch(union, names, context)
    : `Err(${helper('unknown_tag')}(&value, ${keyList(keys)}))`;
  const matching = (subject: string): string => block(`match ${subject}`, [...arms, arm('_', unknown)]);
  const lookups = keys.map((key) =>
    isPlain ? `value[${quote(key)}].as_str()` : `${helper('tag_field')}(&value, ${quote(key)})`,
  );
  if (keys.length === 1) return [...(isPlain ? [] : importTag()), matching(lookups.join(''))];
  const locals = keys.map((_, index) => `tag${index + 1}`);
  return [...importTag(), ...lookups.map((each, index) => `let ${locals[index]} = ${each};`), matching(tupled(locals))];
}

function untaggedReader(union: UnionDeclaration, names: CaseNames, context: Context): string[] {
  const attempts = union.variants.map((variant) =>
    variant.payload
      ? block('if let Ok(payload) = Deserialize::deserialize(&value)', [
          `return Ok(Self::${names.of(variant)}(payload));`,
        ])
      : block('if value.is_null()', [`return Ok(Self::${names.of(variant)});`]),
  );
  return [...attempts, noMatch(union, names, context)];
}

function writer(union: UnionDeclaration, variant: Variant, context: Context): string[] {
  const { payload, contents } = variant;
  const tag = soleTag(variant);
  if (union.tagging.kind === 'wrapper') {
    return [payload ? `serializer.collect_map([(${quote(String(tag))}, payload)])` : serializeScalar(tag)];
  }
  if (union.tagging.kind === 'pair') {
    return [`${payload ? `(${scalarLiteral(tag)}, payload)` : `[${scalarLiteral(tag)}]`}.serialize(serializer)`];
  }
  const isInline = payload !== undefined && contents === undefined;
  const entries = [
    ...keysBesidePayload(context.model, union, variant).map(([key, value]) => `${quote(key)}, ${scalarLiteral(value)}`),
    ...(payload && contents !== undefined ? [`${quote(contents)}, payload`] : []),
  ];
  if (entries.length === 0) return [`${isInline ? 'payload' : 'serde_json::Map::new()'}.serialize(serializer)`];
  return entries.toReversed().map((entry, index) => {
    const last = isInline ? 'payload' : '()';
    const object = `${context.helper('entry')}(${entry}, ${index === 0 ? last : 'rest'})`;
    return index === entries.length - 1 ? `${object}.serialize(serializer)` : `let rest = ${object};`;
  });
}
