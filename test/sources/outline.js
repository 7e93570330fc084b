// Declarations in a line each, for tests that care about the JSON and little else.

function typeOutline(type) {
  switch (type.kind) {
    case 'ref':
      return type.args ? `${type.name}<${type.args.map(typeOutline).join(', ')}>` : type.name;
    case 'parameter':
      return type.name;
    case 'nullable':
      return `${typeOutline(type.type)} | null`;
    case 'list':
      return `[${typeOutline(type.item)}]`;
    case 'dict':
      return `{*: ${typeOutline(type.value)}}`;
    case 'tuple':
      return `(${type.items.map(typeOutline).join(', ')})`;
    case 'timestamp':
      return type.spelling;
    default:
      return type.kind;
  }
}

function fieldOutline({ key, optional, type, default: fallback = null }) {
  return `${key}${optional ? '?' : ''}: ${typeOutline(type)}${fallback === null ? '' : ` = ${JSON.stringify(fallback)}`}`;
}

function bodyOutline(declaration) {
  if (declaration.kind === 'alias') return typeOutline(declaration.type);
  if (declaration.kind === 'enum') return declaration.cases.map(({ value }) => value).join(' | ');
  if (declaration.kind === 'record') {
    const constants = (declaration.constants ?? []).map(({ key, value }) => `${key} = ${value}`);
    return `{${[...constants, ...declaration.fields.map(fieldOutline)].join(', ')}}`;
  }
  const variants = declaration.variants.map(({ name, tag, contents, payload }) =>
    [tag[0] ?? name, contents && `${contents}:`, payload && typeOutline(payload)].filter(Boolean).join(' '),
  );
  return `by ${declaration.tagging.keys ?? declaration.tagging.kind}: ${variants.join(' | ')}`;
}

export const outlineOf = ({ declarations }) => declarations.map((each) => `${each.name} = ${bodyOutline(each)}`);
