// Applies the `declarations` of a guidance file, alike for JSON Schema, Elm and Haskell.
import { type Guidance, noGuidance } from '../../guidance/guidance.js';
import { groupBy } from '../../model/collections.js';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Type } from '../../model/model.js';
import { mapMemberTypes, typesWithin } from '../../model/walk.js';
import type { Declared } from '../declarations.js';
import { modelOfReadings, type Reading } from '../reading.js';
import { lookupIn } from './lookup.js';
import { type Guide, guideMembers, refuseClash, typeSaid } from './members.js';

export type GuideOptions = {
  /** The root type. */
  name?: string;
  guidance?: Guidance;
  /** The name of the target that the model is for. */
  target?: string;
  /** The generated code will import the types, so it can use only those that their modules expose. */
  importing?: boolean;
};

const namesOf = ({ declaration, spellings = [] }: Reading): string[] => [...new Set([...spellings, declaration.name])];

/** The model of some readings under guidance. `language` is given for Haskell alone, which has rules of its own. */
export function guidedModel(readings: Reading[], options: GuideOptions, language?: 'haskell'): Declared {
  const { guidance = noGuidance, target, importing = false } = options;
  const lookup = lookupIn(guidance);
  const unread = new Set(readings.flatMap(({ declaration, problems }) => (problems ? [declaration.name] : [])));
  const isReadable = (type: Type) => typesWithin(type).every((each) => each.kind !== 'ref' || !unread.has(each.name));
  const guide: Guide = { lookup, target, importing, isReadable, dropsFieldNames: language === 'haskell' };

  const guided = readings.map((reading) => {
    const names = namesOf(reading);
    const isOwn = !reading.foreign;
    const said = lookup.at(names, [
      ...(['as', 'types', 'omit'] as const),
      ...(isOwn && !importing ? (['name'] as const) : []),
      ...(isOwn && language === 'haskell' && !reading.owners ? (['aeson'] as const) : []),
    ]);
    const declaration = guideMembers(reading.declaration, [...(reading.owners ?? []), ...names], guide);
    return { names, said, member: { ...reading, declaration, name: said.name ?? declaration.name } };
  });
  refuseClash(
    guided.filter(({ member }) => !member.foreign),
    'name',
    ({ name }) => name,
    lookup,
  );

  const taken = new Set(guided.flatMap(({ member }) => [member.name, member.declaration.name]));
  const chosen = new Set(guided.map(({ said }) => said.name));
  const replacements = new Map<string, (use: Reference) => Type>();
  const textKeys = new Set<string>();
  const results = guided.flatMap(({ names, said, member }): Reading[] => {
    const old = member.declaration.name;
    const name = member.foreign && chosen.has(old) ? takeName([old], taken) : member.name;
    const reading: Reading = { ...member, spellings: names, declaration: { ...member.declaration, name } };
    if (name !== old) replacements.set(old, (use) => ({ ...use, name }));
    if (said.omit) {
      const { line } = guidance.declarations?.find((each) => names.includes(each.name)) ?? {};
      const hint = 'Omit the fields and variants that hold it, too.';
      const problem = { title: 'Omitted type', file: guidance.file, line, message: `Guidance omits ${old}.`, hint };
      return [{ ...reading, wanted: 'if-needed', problems: [problem] }];
    }
    if (!said.as) return [reading];

    const { parameters, module, doc } = reading.declaration;
    const isPlain = !reading.problems && !reading.doubt && !parameters && !importing && !reading.foreign;
    const declared = { ...reading.declaration, name: takeName([`${name}Json`], taken) };
    const inner: Type = declared.kind === 'alias' ? declared.type : { kind: 'ref', name: declared.name };
    const type = typeSaid(said, isPlain ? inner : undefined, target) ?? inner;
    if (reading.foreign) {
      replacements.set(old, () => type);
      if (type.kind === 'string') textKeys.add(old);
      return [];
    }
    if (!importing) replacements.set(old, () => ({ kind: 'ref', name }));
    const kept = { ...(module !== undefined && { module }), ...(doc && { doc }), ...(importing && { parameters }) };
    const alias: Reading = { spellings: names, declaration: { kind: 'alias', name, type, ...kept } };
    return isPlain ? [alias, { declaration: declared, wanted: 'if-needed' }] : [alias];
  });

  const linked = results.map((each) => ({ ...each, declaration: relinked(each.declaration, replacements, textKeys) }));
  const { model, warnings } = modelOfReadings(withoutStaleTags(linked), options.name, importing);
  return { model, warnings: [...warnings, ...lookup.warnings(importing)] };
}

type Reference = Extract<Type, { kind: 'ref' }>;

function relinked(
  declaration: Declaration,
  replacements: Map<string, (use: Reference) => Type>,
  textKeys: Set<string>,
): Declaration {
  if (replacements.size === 0) return declaration;
  // A map is a list of pairs until its keys are known to be text.
  const withDicts = mapMemberTypes(declaration, (type) => {
    const [key, value] =
      type.kind === 'list' && type.collection === 'map' && type.item.kind === 'tuple' ? type.item.items : [];
    return key?.kind === 'ref' && value && textKeys.has(key.name) ? { kind: 'dict', value } : type;
  });
  return mapMemberTypes(withDicts, (type) =>
    type.kind === 'ref' ? (replacements.get(type.name)?.(type) ?? type) : type,
  );
}

/** A variant's record may repeat its tag as a constant, which must follow a tag that guidance has changed. */
function withoutStaleTags(readings: Reading[]): Reading[] {
  const tags = readings.flatMap(({ declaration }) => {
    if (declaration.kind !== 'union' || declaration.tagging.kind !== 'field') return [];
    const [key] = declaration.tagging.keys;
    return declaration.variants.flatMap(({ payload, contents, tag: [value] }) =>
      payload?.kind === 'ref' && contents === undefined ? [{ record: payload.name, key, value }] : [],
    );
  });
  const byRecord = groupBy(tags, ({ record }) => record);
  return readings.map((reading) => {
    const { declaration } = reading;
    if (declaration.kind !== 'record' || !declaration.constants) return reading;
    const constants = declaration.constants.map((constant) => {
      const value = byRecord.get(declaration.name)?.find(({ key }) => key === constant.key)?.value;
      return typeof value === 'string' ? { ...constant, value } : constant;
    });
    return { ...reading, declaration: { ...declaration, constants } };
  });
}
