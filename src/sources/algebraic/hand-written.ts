// From the templates of a type's constructors to its declaration.
import { pascalCase } from 'change-case';
import { takeName } from '../../model/free-names.js';
import type { Declaration, Field, Json, RecordDeclaration, Type, Variant } from '../../model/model.js';
import { mapType } from '../../model/walk.js';
import { problemAt } from '../../problem/source-text.js';
import { type ConstructorSyntax, type FieldSyntax, fieldsOf, withDoc } from './syntax.js';
import { recordName, type Template, type TemplateEntry, templatesWithin } from './template.js';
import { addExtra, checkDistinct, type Translation, translateField, translateScoped, translateType } from './types.js';

/** The `via` of a time that is written in ISO 8601. */
export const isoTime = 'Iso8601';

export function membersOfSyntax(syntax: ConstructorSyntax): FieldSyntax[] {
  return fieldsOf(syntax) ?? syntax.args.map((type) => ({ name: '', at: type.at, type }));
}

function memberOf(
  syntax: ConstructorSyntax,
  { index, readAs }: Template & { kind: 'member' },
): FieldSyntax | undefined {
  const member = membersOfSyntax(syntax)[index];
  return member && readAs ? { ...member, type: { kind: 'name', name: readAs, args: [], at: member.at } } : member;
}

const entriesOf = (template: Template): TemplateEntry[] => (template.kind === 'object' ? template.entries : []);

/** The key under which each template has a string of its own. */
function tagKeyOf(templates: Template[]): string | undefined {
  const tagsAt = (key: string) =>
    templates.flatMap((each) =>
      entriesOf(each).flatMap((one) => (one.key === key && one.value.kind === 'constant' ? [one.value.value] : [])),
    );
  const keys = templates
    .slice(0, 1)
    .flatMap(entriesOf)
    .map(({ key }) => key);
  return templates.length > 1 ? keys.find((key) => new Set(tagsAt(key)).size === templates.length) : undefined;
}

function withoutKey(template: Template, key: string | undefined): Template {
  return key === undefined
    ? template
    : { kind: 'object', entries: entriesOf(template).filter((each) => each.key !== key) };
}

/** Whether generated code that imports the type can build each constructor from its JSON, and take it apart again. */
export function fitsConstructors(constructors: ConstructorSyntax[], templates: Template[]): boolean {
  if (templates.every(({ kind }) => kind === 'constant')) {
    return isEnum(templates) && constructors.every(({ name, args }) => args.length === 0 && name !== recordName);
  }
  const tagKey = tagKeyOf(templates);
  return constructors.every((syntax, at) => {
    const template = withoutKey(templates[at] ?? { kind: 'text' }, tagKey);
    const entries = entriesOf(template);
    const fields = fieldsOf(syntax);
    if (fields) {
      const members = entries.flatMap(({ value }) => (value.kind === 'member' ? [value.index] : []));
      const isFlat = entries.every(({ value }) => value.kind === 'member' || value.kind === 'constant');
      return (
        template.kind === 'object' &&
        isFlat &&
        members.length === fields.length &&
        new Set(members).size === fields.length
      );
    }
    if (tagKey === undefined) return syntax.args.length === 1 && template.kind === 'member';
    return entries.length === syntax.args.length && entries.length <= 1 && entries.every(isContents);
  });
}

const isContents = ({ value, optional, omitsNothing }: TemplateEntry): boolean =>
  value.kind === 'member' && !optional && !omitsNothing;

function isEnum(templates: Template[]): boolean {
  const values = templates.flatMap((each) => (each.kind === 'constant' ? [each.value] : []));
  return new Set(values).size === templates.length;
}

export function translateTemplates(
  translation: Translation,
  constructors: ConstructorSyntax[],
  templates: Template[],
): Declaration {
  const { name } = translation.entry;
  const all = constructors.map((syntax, at) => ({ syntax, template: templates[at] ?? ({ kind: 'text' } as const) }));
  if (isEnum(templates)) {
    const cases = all.flatMap(({ syntax, template }) =>
      template.kind === 'constant'
        ? [{ name: syntax.name || name, value: template.value, ...withDoc(syntax.doc) }]
        : [],
    );
    return { kind: 'enum', name, cases };
  }
  if (templates.every((each) => each.kind === 'text' || (each.kind === 'constant' && typeof each.value === 'string'))) {
    return { kind: 'alias', name, type: { kind: 'string' } };
  }
  const [only, ...others] = all;
  if (only && others.length === 0 && (!translation.language.verbatim || only.syntax.name === recordName)) {
    if (only.template.kind === 'object') return recordOf(translation, only.syntax, only.template.entries, name);
    return { kind: 'alias', name, type: typeOf(translation, only.syntax, only.template, `${name}Item`) };
  }

  const tagKey = tagKeyOf(templates);
  const variants = all.map(({ syntax, template }): Variant => {
    const tag = entriesOf(template).flatMap(({ key, value }) =>
      key === tagKey && value.kind === 'constant' ? [value.value] : [],
    );
    const common = { name: syntax.name, tag, ...withDoc(syntax.doc) };
    const rest = withoutKey(template, tagKey);
    const [first, ...more] = entriesOf(rest);
    if (tagKey !== undefined && !first) return common;
    if (tagKey !== undefined && first && more.length === 0 && isContents(first) && !fieldsOf(syntax)) {
      return {
        ...common,
        payload: typeOf(translation, syntax, first.value, `${syntax.name}Fields`),
        contents: first.key,
      };
    }
    return {
      ...common,
      payload: typeOf(translation, syntax, rest, syntax.name + (rest.kind === 'constant' ? 'Tag' : 'Fields')),
    };
  });
  if (tagKey !== undefined) return { kind: 'union', name, tagging: { kind: 'field', keys: [tagKey] }, variants };
  // The first variant that fits is taken, so constants go first, and then the objects with the most keys.
  const width = (template: Template | undefined): number =>
    template?.kind === 'constant' ? Number.MAX_SAFE_INTEGER : template ? templatesWithin(template).length : 0;
  const ordered = variants.toSorted(
    (a, b) => width(templates[variants.indexOf(b)]) - width(templates[variants.indexOf(a)]),
  );
  return { kind: 'union', name, tagging: { kind: 'untagged' }, variants: ordered };
}

function respelled(type: Type, via: string | undefined): Type {
  if (!via?.includes(isoTime)) return type;
  return mapType(type, (each) => (each.kind === 'timestamp' ? { ...each, spelling: 'iso8601' } : each));
}

function typeOf(translation: Translation, syntax: ConstructorSyntax, template: Template, wish: string): Type {
  switch (template.kind) {
    case 'text':
      return { kind: 'string' };
    case 'part':
      return translateScoped(translation, template.type.type, template.type.scope, wish);
    case 'list':
      return { kind: 'list', item: typeOf(translation, syntax, template.item, wish) };
    case 'tuple':
      return { kind: 'tuple', items: template.items.map((item) => typeOf(translation, syntax, item, wish)) };
    case 'member': {
      const member = memberOf(syntax, template);
      return member ? respelled(translateType(translation, member.type, [wish]), template.via) : { kind: 'any' };
    }
    case 'constant': {
      if (template.value === null) return { kind: 'null' };
      const name = takeName([wish], translation.taken);
      translation.extras.push({ kind: 'enum', name, cases: [{ name: syntax.name, value: template.value }] });
      return { kind: 'ref', name };
    }
    case 'object':
      return addExtra(translation, {
        ...recordOf(translation, syntax, template.entries, takeName([wish], translation.taken)),
        anonymous: true,
      });
  }
}

function recordOf(
  translation: Translation,
  syntax: ConstructorSyntax,
  entries: TemplateEntry[],
  name: string,
): RecordDeclaration {
  checkDistinct(
    entries.map(({ key }) => ({ at: syntax.at, text: key })),
    'key',
  );
  const constants = entries.flatMap(({ key, value }) =>
    value.kind === 'constant' ? [{ key, value: value.value }] : [],
  );
  // Code that imports the record needs its fields in their declared order.
  const place = ({ value }: TemplateEntry): number =>
    value.kind === 'member' && translation.language.verbatim ? value.index : 0;
  const fields = entries
    .filter(({ value }) => value.kind !== 'constant')
    .toSorted((a, b) => place(a) - place(b))
    .map((each) => fieldOfEntry(translation, syntax, each, name));
  return { kind: 'record', name, fields, ...(constants.length > 0 && { constants }) };
}

function fieldOfEntry(
  translation: Translation,
  syntax: ConstructorSyntax,
  entry: TemplateEntry,
  record: string,
): Field {
  const { key, value, omitsNothing, optional, fallback } = entry;
  const member = value.kind === 'member' ? memberOf(syntax, value) : undefined;
  if (!member || value.kind !== 'member') {
    const type = typeOf(translation, syntax, value, record + pascalCase(key));
    if (!omitsNothing && !optional) return { key, type, optional: false };
    return { key, type: type.kind === 'nullable' ? type.type : type, optional: true, nullIsAbsent: true };
  }
  const encoding = { ...translation.encoding, fieldLabelModifier: () => key, omitNothingFields: omitsNothing === true };
  const { name, ...field } = translateField({ ...translation, encoding }, record, member);
  const named = { ...field, type: respelled(field.type, value.via), ...(name && { name }) };
  if (!optional || field.optional) return named;
  if (isValueOf(field.type, fallback)) return { ...named, optional: true, nullIsAbsent: true, default: fallback };
  if (!translation.language.importing) return { ...named, optional: true, nullIsAbsent: true };
  const message = `its own decoder has a default for ${JSON.stringify(key)} that is no literal. The generated one requires the key.`;
  translation.doubts.push(problemAt(member.at, { title: 'Default not followed', message }));
  return named;
}

function isValueOf({ kind }: Type, value: Json | undefined): boolean {
  if (Array.isArray(value)) return kind === 'list';
  if (typeof value === 'object') return value !== null && kind === 'dict';
  if (typeof value === 'number') return kind === 'float' || (kind === 'int' && Number.isInteger(value));
  return (typeof value === 'string' && kind === 'string') || (typeof value === 'boolean' && kind === 'bool');
}
