import type { EnumDeclaration } from '../../../model/model.js';
import { type Code, use } from '../../shared/code.js';
import type { EnumRole } from '../naming/names.js';
import { constructorOf, type Scope, subjectOf } from '../scope.js';
import {
  applied,
  type Branch,
  call,
  caseOf,
  column,
  definition,
  jsonValue,
  lambda,
  list,
  parenthesized,
  string,
  tuple,
} from '../syntax.js';
import { decoderOf, encoderOf } from './coder-expressions.js';
import { codeDoc } from './comments.js';
import { otherValueType, ownType } from './types.js';

/** What an enum converts to and from by a `case`. Elm has patterns for strings, and for whole numbers from 0. */
function spellingOf(enumeration: EnumDeclaration): 'String' | 'Int' | undefined {
  const { kind } = otherValueType(enumeration);
  const values = enumeration.cases.map(({ value }) => value);
  if (kind === 'any' || values.length === 0) return undefined;
  if (kind === 'string') return 'String';
  return values.every((value) => Number(value) >= 0) ? 'Int' : undefined;
}

const nameOf = ({ name }: EnumDeclaration, role: EnumRole, scope: Scope): string =>
  scope.names.enumFunction(name, role);

/** `allColors`, `colorToString` and `colorFromString`, each with its name. */
export function enumFunctions(enumeration: EnumDeclaration, scope: Scope): [name: string, Code][] {
  const { name, cases, open } = enumeration;
  const type = ownType(scope);
  const define = (role: EnumRole, doc: string, signature: Code[], parameters: Code[], body: Code): [string, Code] => {
    const own = nameOf(enumeration, role, scope);
    return [own, [codeDoc(doc), definition(own, signature, parameters, body)]];
  };
  const constructors = cases.map((each) => constructorOf(scope, name, each));
  const all = define('all', `Every ${open ? 'known ' : ''}case.`, [applied('List', [type])], [], list(constructors));
  const spelling = spellingOf(enumeration);
  if (!spelling) return [all];

  const rows = cases.map((each) => ({
    made: constructorOf(scope, name, each),
    text: typeof each.value === 'string' ? string(each.value) : String(each.value),
  }));
  const other = constructorOf(scope, name);
  const subject = subjectOf(scope);
  const written: Branch[] = rows.map(({ made, text }) => [made, text]);
  if (open) written.push([applied(other, ['other']), 'other']);
  const [only] = written.length === 1 ? written : [];
  const read: Branch[] = rows.map(({ made, text }) => [text, open ? made : call('Just', made)]);
  read.push(['_', open ? call(other, 'value') : 'Nothing']);
  return [
    all,
    define(
      `to${spelling}`,
      'A case as JSON spells it.',
      [type, spelling],
      [only ? parenthesized(only[0]) : subject],
      only ? only[1] : caseOf(subject, written),
    ),
    define(
      `from${spelling}`,
      'The case that JSON spells this way.',
      [spelling, open ? type : applied('Maybe', [type])],
      ['value'],
      caseOf('value', read),
    ),
  ];
}

export function enumDecoder(enumeration: EnumDeclaration, scope: Scope): Code {
  const { name, cases, open } = enumeration;
  const wire = decoderOf(otherValueType(enumeration), scope);
  const type = scope.names.type(name);
  const spelling = spellingOf(enumeration);
  if (spelling) {
    const parse = nameOf(enumeration, `from${spelling}`, scope);
    if (open) return call('Decode.map', parse, wire);
    return call(spelling === 'String' ? 'stringEnum' : 'intEnum', string(type), parse);
  }
  const otherwise = open
    ? call('Decode.map', constructorOf(scope, name), wire)
    : call('Decode.fail', string(`Unknown ${type}`));
  const rows = cases.map((each) =>
    tuple(list([call('exactly', jsonValue(each.value))]), call('Decode.succeed', constructorOf(scope, name, each))),
  );
  return call('firstMatch', column(rows), otherwise);
}

/** The encoder's body, for an enum that has a spelling. */
export function spelledEncoder(enumeration: EnumDeclaration, subject: string, scope: Scope): Code | undefined {
  const spelling = spellingOf(enumeration);
  const encode = encoderOf(otherValueType(enumeration), scope);
  return spelling && call(encode, call(nameOf(enumeration, `to${spelling}`, scope), subject));
}

/** The branches of the encoder's `case`, for any other enum. */
export function enumBranches(enumeration: EnumDeclaration, scope: Scope): Branch[] {
  const { name, cases, open } = enumeration;
  const branches = cases.map((each): Branch => [constructorOf(scope, name, each), jsonValue(each.value)]);
  if (!open) return branches;
  const other = call(encoderOf(otherValueType(enumeration), scope), 'other');
  return [...branches, [applied(constructorOf(scope, name), ['other']), other]];
}

/** The enum in elm-codec's own terms, where they say all of it. */
export function enumCodec(enumeration: EnumDeclaration, scope: Scope): Code | undefined {
  const spelling = spellingOf(enumeration);
  if (!spelling) return undefined;
  const wire = use(`Codec.${spelling.toLowerCase()}`);
  const write = nameOf(enumeration, `to${spelling}`, scope);
  if (enumeration.open) return call('Codec.map', nameOf(enumeration, `from${spelling}`, scope), write, wire);
  const paired = lambda('each', tuple(call(write, 'each'), 'each'));
  return call('Codec.enum', wire, call('List.map', paired, nameOf(enumeration, 'all', scope)));
}
