import { neededHelpers, wordsInCode } from '../shared/support.js';
import { indent } from '../shared/text.js';
import { supportTypes } from './support-types.js';

const privateTypes = {
  JSONKey: `
private struct JSONKey: CodingKey, ExpressibleByStringLiteral {
    let stringValue: String
    var intValue: Int? { nil }

    init(stringValue: String) { self.stringValue = stringValue }
    init(stringLiteral: String) { self.stringValue = stringLiteral }
    init?(intValue: Int) { return nil }
}`,

  JSONKind: `
private enum JSONKind {
    case null, bool, number, string, array, object

    init(of decoder: any Decoder) throws {
        let container = try decoder.singleValueContainer()
        if container.decodeNil() {
            self = .null
        } else if (try? container.decode(String.self)) != nil {
            self = .string
        } else if (try? decoder.container(keyedBy: JSONKey.self)) != nil {
            self = .object
        } else if (try? decoder.unkeyedContainer()) != nil {
            self = .array
        } else {
            self = (try? container.decode(Bool.self)) != nil ? .bool : .number
        }
    }
}`,
};

/** Methods by the type that they extend, and then by name. */
const methods = {
  Decoder: {
    decodeValue: `
func decodeValue<T: Decodable>(_ type: T.Type) throws -> T {
    try singleValueContainer().decode(type)
}`,

    splitWrapper: `
/// The tag and the payload of \`{"tag": payload}\` or a bare \`"tag"\`.
func splitWrapper() throws -> (tag: JSONValue, payload: (any Decoder)?) {
    guard let object = try? container(keyedBy: JSONKey.self), object.allKeys.count == 1 else {
        return (try JSONValue(from: self), nil)
    }
    return (.string(object.allKeys[0].stringValue), try object.superDecoder(forKey: object.allKeys[0]))
}`,

    splitPair: `
/// The tag and the payload of \`["tag", payload]\` or \`["tag"]\`.
func splitPair() throws -> (tag: JSONValue?, payload: (any Decoder)?) {
    guard var items = try? unkeyedContainer(), items.count == 1 || items.count == 2 else { return (nil, nil) }
    return (try items.decode(JSONValue.self), items.isAtEnd ? nil : try items.superDecoder())
}`,

    mismatch: String.raw`
func mismatch(_ expected: String) -> DecodingError {
    .dataCorrupted(.init(codingPath: codingPath, debugDescription: "Expected \(expected)."))
}`,
  },

  Encoder: {
    encodeValue: `
func encodeValue(_ value: some Encodable) throws {
    var container = singleValueContainer()
    try container.encode(value)
}`,

    encodeEntry: `
/// Adds one key to the object that is being written.
func encodeEntry(_ value: some Encodable, forKey key: JSONKey) throws {
    var object = container(keyedBy: JSONKey.self)
    try object.encode(value, forKey: key)
}`,

    encodePair: `
func encodePair(_ tag: some Encodable, _ payload: some Encodable) throws {
    var items = unkeyedContainer()
    try items.encode(tag)
    try items.encode(payload)
}`,
  },

  'KeyedDecodingContainer<JSONKey>': {
    decodeUnlessAbsent: `
/// Unlike \`decodeIfPresent\`, this never takes null for absent.
func decodeUnlessAbsent<T: Decodable>(_ type: T.Type, forKey key: JSONKey) throws -> T? {
    contains(key) ? .some(try decode(type, forKey: key)) : .none
}`,

    expectConstant: String.raw`
func expectConstant<T: Decodable & Equatable>(_ value: T, forKey key: JSONKey) throws {
    guard try decode(T.self, forKey: key) == value else {
        throw DecodingError.dataCorruptedError(forKey: key, in: self, debugDescription: "Expected \(value).")
    }
}`,

    unknownTag: String.raw`
func unknownTag(forKeys keys: [JSONKey]) -> DecodingError {
    let found = keys.map { key in
        guard contains(key) else { return "no \(key.stringValue)" }
        return "\(key.stringValue) \((try? decode(String.self, forKey: key))?.debugDescription ?? "of this value")"
    }
    let message = "No variant has \(found.joined(separator: " and "))."
    return .dataCorrupted(.init(codingPath: codingPath, debugDescription: message))
}`,

    keyInAnyCase: `
func keyInAnyCase(_ name: String) -> JSONKey {
    allKeys.first { $0.stringValue.lowercased() == name.lowercased() } ?? JSONKey(stringValue: name)
}`,

    keysOutside: `
func keysOutside(_ known: [String], ignoringCase: Bool) -> [JSONKey] {
    let fold: (String) -> String = { ignoringCase ? $0.lowercased() : $0 }
    let folded = Set(known.map(fold))
    return allKeys.filter { !folded.contains(fold($0.stringValue)) }
}`,

    decodeRest: `
func decodeRest<T: Decodable>(
    _ type: T.Type, outside known: [String], ignoringCase: Bool = false
) throws -> [String: T] {
    try keysOutside(known, ignoringCase: ignoringCase).reduce(into: [:]) { rest, key in
        rest.updateValue(try decode(type, forKey: key), forKey: key.stringValue)
    }
}`,

    rejectKeys: String.raw`
func rejectKeys(outside known: [String], ignoringCase: Bool = false) throws {
    let unknown = keysOutside(known, ignoringCase: ignoringCase).map(\.stringValue).sorted()
    guard unknown.isEmpty else {
        throw DecodingError.dataCorrupted(.init(codingPath: codingPath, debugDescription: "Unknown keys \(unknown)."))
    }
}`,
  },
};

/** The support that some code calls for. Files that share it cannot have it private. */
export function supportFor(code: string, tupleLengths: number[], access: 'private' | 'shared'): string[] {
  const types = [...supportTypes(tupleLengths), ...Object.entries(privateTypes)];
  const table = new Map([...types, ...Object.values(methods).flatMap(Object.entries<string>)]);
  const needed = neededHelpers(table, wordsInCode(code, '//'), '//');
  const codeOf = (names: string[]): string[] => names.flatMap((name) => needed.get(name)?.trim() ?? []);

  const extensions = Object.entries(methods).flatMap(([type, byName]) => {
    const members = codeOf(Object.keys(byName));
    return members.length > 0 ? [`private extension ${type} {\n${indent(members.join('\n\n'), 4)}\n}`] : [];
  });
  const blocks = [...codeOf(types.map(([name]) => name)), ...extensions];
  return access === 'private' ? blocks : blocks.map((block) => block.replace(/^private /m, ''));
}

/** The names that no generated type may take. */
export function supportTypeNames(tupleLengths: number[]): string[] {
  return [...supportTypes(tupleLengths).map(([name]) => name), ...Object.keys(privateTypes)];
}

/** The names that no member may take, as they would be mistaken for a call of the support. */
export const supportMethodNames = Object.values(methods).flatMap(Object.keys);
