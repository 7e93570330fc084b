import type { UnionDeclaration, Variant } from '../../model/model.js';
import { soleTag } from '../../model/variants.js';
import { block, type Code, code } from '../shared/code.js';
import { type CaseNames, nameCases } from '../shared/names.js';
import { allStrings, keysBesidePayload, tagAsWritten } from '../shared/tagging.js';
import { enumItem, noMatch, otherWriter, refusal, serializeScalar, tagPattern } from './enums.js';
import { variantRules } from './names.js';
import { arm, call, enclosed } from './rustfmt.js';
import {
  fromValue,
  helperRef,
  keyList,
  quote,
  type Scope,
  scalarLiteral,
  serializeImpl,
  tryFromValue,
  typeOf,
} from './syntax.js';

export function unionCode(union: UnionDeclaration, scope: Scope): Code[] {
  const { tagging, variants } = union;
  const names = nameCases(variants, variantRules);
  const item = (derives: string[], options: (string | false)[], isKeyed: boolean): Code =>
    enumItem(union, scope, {
      members: variants.map((member) => ({
        member,
        payload: member.payload && typeOf(member.payload, scope),
        key: isKeyed ? String(soleTag(member)) : undefined,
      })),
      names,
      derives: ['Debug', 'Clone', 'PartialEq', ...derives],
      options,
    });
  const both = ['Serialize', 'Deserialize'];

  if (variants.length === 0 && !union.open) return [item(both, [], false)];
  if (tagging.kind === 'untagged') {
    return [item(both, ['untagged', fromValue], false), tryFromValue(scope, untaggedReader(union, names, scope))];
  }
  const reader = tryFromValue(scope, taggedReader(union, names, scope));
  if (isDerivable(union, scope)) {
    if (tagging.kind !== 'field') return [item(both, [], true)];
    return [item(both, [`tag = ${quote(tagging.keys.join(''))}`, fromValue], true), reader];
  }
  const writers = variants.map((variant) =>
    arm(`Self::${names.of(variant)}${variant.payload ? '(payload)' : ''}`, ...writer(union, variant, scope)),
  );
  return [
    item(['Deserialize'], [fromValue], false),
    reader,
    serializeImpl(scope, [block('match self', [...writers, ...otherWriter(union, names)])]),
  ];
}

/** Whether serde's internal or external tagging has exactly this union's JSON. */
function isDerivable(union: UnionDeclaration, { model }: Scope): boolean {
  const { tagging, variants } = union;
  if (union.open || !allStrings(variants.flatMap(({ tag }) => tag))) return false;
  // A derive would take `{"tag": null}` for a variant with no payload.
  if (tagging.kind === 'wrapper') return variants.every(({ payload }) => payload);
  if (tagging.kind !== 'field' || tagging.keys.length !== 1) return false;
  const standsBesideTag = (variant: Variant): boolean =>
    variant.contents === undefined && keysBesidePayload(model, union, variant).length > 0;
  return variants.every((variant) => !variant.payload || standsBesideTag(variant));
}

function taggedReader(union: UnionDeclaration, names: CaseNames, scope: Scope): Code[] {
  const { tagging, variants } = union;
  const read = (variant: Variant, from: Code): Code =>
    variant.payload ? code`${from}.map(Self::${names.of(variant)})` : `Ok(Self::${names.of(variant)})`;
  const importTag = variants.length > 0 ? [code`use ${helperRef('Tag')};`] : [];

  if (tagging.kind !== 'field') {
    const pattern = (variant: Variant, hasPayload: boolean): Code =>
      enclosed('()', tagPattern(tagAsWritten(union, variant, hasPayload)), String(hasPayload));
    const arms = variants.map((variant) => {
      const step = tagging.kind === 'wrapper' ? quote(String(soleTag(variant))) : '1';
      const payload = call(helperRef('under'), 'value', step);
      return arm(pattern(variant, variant.payload !== undefined), read(variant, payload));
    });
    for (const variant of union.open ? variants : [])
      arms.push(arm(pattern(variant, !variant.payload), refusal(union, scope)));
    const subject = code`${helperRef(tagging.kind === 'wrapper' ? 'tag_of_wrapper' : 'tag_of_pair')}(&value)`;
    return [...importTag, block(code`match ${subject}`, [...arms, arm('_', noMatch(union, names, scope))])];
  }

  const { keys } = tagging;
  const isPlain = keys.length === 1 && allStrings(variants.flatMap(({ tag }) => tag));
  const arms = variants.map((variant) => {
    const { payload, contents, tag } = variant;
    const patterns = isPlain ? [`Some(${quote(String(tag[0]))})`] : tag.map(tagPattern);
    const beside = keysBesidePayload(scope.model, union, variant).map(([key]) => key);
    const inline =
      beside.length > 0 ? call(helperRef('beside'), 'value', keyList(beside)) : 'serde_json::from_value(value)';
    const source = contents === undefined ? inline : call(helperRef('under'), 'value', quote(contents));
    const isChecked = scope.strict && (!payload || contents !== undefined);
    const known = keyList(payload && contents !== undefined ? [...keys, contents] : keys);
    const checks = isChecked ? [[call(helperRef('only_keys'), '&value', known), '?;']] : [];
    return arm(patterns.length === 1 ? patterns : enclosed('()', ...patterns), ...checks, read(variant, source));
  });
  const unknown = union.open
    ? noMatch(union, names, scope)
    : call('Err', call(helperRef('unknown_tag'), '&value', keyList(keys)));
  const matching = (subject: Code): Code => block(code`match ${subject}`, [...arms, arm('_', unknown)]);
  const lookups = keys.map((key) =>
    isPlain ? `value[${quote(key)}].as_str()` : call(helperRef('tag_field'), '&value', quote(key)),
  );
  if (keys.length === 1) return [...(isPlain ? [] : importTag), matching(lookups)];
  const locals = keys.map((_, index) => `tag${index + 1}`);
  return [
    ...importTag,
    ...lookups.map((each, index) => code`let ${locals[index] ?? ''} = ${each};`),
    matching(enclosed('()', ...locals)),
  ];
}

function untaggedReader(union: UnionDeclaration, names: CaseNames, scope: Scope): Code[] {
  const attempts = union.variants.map((variant) =>
    variant.payload
      ? block('if let Ok(payload) = Deserialize::deserialize(&value)', [
          ['return ', call('Ok', `Self::${names.of(variant)}(payload)`), ';'],
        ])
      : block('if value.is_null()', [`return Ok(Self::${names.of(variant)});`]),
  );
  return [...attempts, noMatch(union, names, scope)];
}

function writer(union: UnionDeclaration, variant: Variant, scope: Scope): Code[] {
  const { payload, contents } = variant;
  const tag = soleTag(variant);
  if (union.tagging.kind === 'wrapper') {
    const entries = enclosed('[]', enclosed('()', quote(String(tag)), 'payload'));
    return [payload ? call('serializer.collect_map', entries) : serializeScalar(tag)];
  }
  if (union.tagging.kind === 'pair') {
    return [
      [payload ? enclosed('()', scalarLiteral(tag), 'payload') : `[${scalarLiteral(tag)}]`, '.serialize(serializer)'],
    ];
  }
  const isInline = payload !== undefined && contents === undefined;
  const entries = [
    ...keysBesidePayload(scope.model, union, variant).map(([key, value]) => `${quote(key)}, ${scalarLiteral(value)}`),
    ...(payload && contents !== undefined ? [`${quote(contents)}, payload`] : []),
  ];
  if (entries.length === 0) return [`${isInline ? 'payload' : 'serde_json::Map::new()'}.serialize(serializer)`];
  return entries.toReversed().map((entry, index) => {
    const last = isInline ? 'payload' : '()';
    const object = call(helperRef('entry'), entry, index === 0 ? last : 'rest');
    return index === entries.length - 1 ? code`${object}.serialize(serializer)` : code`let rest = ${object};`;
  });
}
