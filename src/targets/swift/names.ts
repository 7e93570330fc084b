import type { Model } from '../../model/model.js';
import { customTypeWords } from '../shared/custom-types.js';
import type { NameRules } from '../shared/identifiers.js';
import { words } from '../shared/text.js';
import { helperMethodNames, typesFor } from './helpers.js';

const keywords = words(`
  as associatedtype await break case catch class continue default defer deinit do else enum extension fallthrough false
  fileprivate for func guard if import in inout internal is let nil operator precedencegroup private protocol public
  repeat rethrows return static struct subscript super switch throw throws true try typealias var where while
`);

/** Backticks do not make these safe: the language, or a protocol that the types adopt, has a meaning for them. */
const ownMembers = [...words('allCases hashValue init intValue rawValue self stringValue'), ...helperMethodNames];

/** The everyday types of the standard library and of Foundation, which a type of the same name would hide. */
const ownTypes = words(`
  Actor Any AnyObject Array Bool CaseIterable Character Clock Codable CodingKey CodingKeys Collection Comparable
  Decodable Decoder DecodingError Dictionary Double Duration Encodable Encoder EncodingError Equatable Error Float
  Foundation Hashable Hasher Identifiable Int Int32 Int64 KeyPath KeyedDecodingContainer LosslessStringConvertible Mirror
  ExpressibleByStringLiteral Never Numeric Optional Protocol Range RawRepresentable RawValue AllCases Regex Result Self
  Sendable Sequence Set Slice String Substring Swift Task Type UInt UInt64 Void
  Bundle Calendar Data Date Decimal Dimension FileHandle FileManager Formatter Host JSONDecoder JSONEncoder Locale
  Measurement Notification Operation Pipe Port Process Progress Scanner Stream Thread TimeInterval TimeZone Timer URL
  UUID Unit
`);

const letters = /(?=[\p{L}\p{Mc}])[\u00c0-\ud7ff]/u;

export function typeRules(model: Model): NameRules {
  const own = [...ownTypes, ...typesFor(model).keys(), ...customTypeWords(model, 'swift')];
  return { casing: 'pascal', noun: 'type', reserved: new Set(own), letters, start: /^[\p{Lu}\p{Lo}]/u };
}

export const propertyRules = memberRules('field');
export const caseRules = memberRules('value');

function memberRules(noun: string): NameRules {
  return {
    casing: 'camel',
    noun,
    reserved: new Set([...keywords, ...ownMembers]),
    letters,
    start: /^[\p{Ll}\p{Lo}]/u,
    escape: (name) => (keywords.includes(name) ? `\`${name}\`` : `${name}_`),
  };
}

/** A keyword needs no backticks after a dot. */
export function bare(name: string): string {
  return name.replaceAll('`', '');
}
