import type { NameRules } from '../../shared/identifiers.js';
import { words } from '../../shared/text.js';

/**
 * The compiler takes any letter that its Unicode tables know, and no other non-ASCII character. These scripts and
 * ranges have been in them for long enough.
 */
const letters =
  /(?=\p{L})[\u00c0-\u024f\u0386-\u03ce\u0400-\u0513\u0531-\u0556\u0561-\u0587\u05d0-\u05ea\u0621-\u064a\u0904-\u0939\u0e01-\u0e46\u1e00-\u1eff\u3005\u3041-\u30ff\u4e00-\u9fbb\uac00-\ud7a3]/u;

const keywords = words('as case else exposing if import in infix let module of port then type where');

/** Of the default imports, of the imports that generated code adds, and of its helpers. */
const knownTypes =
  words(`Array Bool Char Cmd Codec Decoder Dict Float Fuzzer Int List Maybe Never Order Program Result Set
  String Sub Test Tristate Value Just Nothing Ok Err True False LT EQ GT Absent Null Present`);

export const fieldRules: NameRules = { casing: 'camel', noun: 'field', letters, reserved: new Set(keywords) };

export const valueRules: NameRules = { ...fieldRules, noun: 'value' };

/** A record alias is a constructor too, so types and constructors avoid the same names. */
export const typeRules: NameRules = {
  casing: 'pascal',
  noun: 'data',
  letters,
  reserved: new Set(knownTypes),
  escape: (name) => `${name}Data`,
};

export const constructorRules: NameRules = { ...typeRules, noun: 'case', escape: (name) => `${name}Case` };

/** For one part of a module's name, which is a file's name too. */
export const moduleRules: NameRules = { casing: 'pascal', noun: 'data', reserved: new Set() };

/** Those of elm/core, and those for JSON and timestamps. An import of another module of the same name would be ambiguous. */
export const coreModules = words(`Array Basics Bitwise Char Debug Dict Iso8601 Json.Decode Json.Decode.Pipeline
  Json.Encode List Maybe Platform Platform.Cmd Platform.Sub Process Result Set String Task Time Tuple`);

export const testModules = ['Expect', 'Fuzz', 'Test'];

/** What generated code may write before a dot, other than the names of its own modules. */
export const knownQualifiers = [...coreModules, ...testModules, 'Cmd', 'Codec', 'Decode', 'Encode', 'Pipeline', 'Sub'];
