import type { Model } from '../../model/model.js';
import { block, type Code, paragraphs, type Snippet } from '../shared/code.js';
import { type Helpers, helper, neededHelpers } from '../shared/helpers.js';
import { helperTypes } from './helper-types.js';

/** Types that only the coding uses. `access` is `private `, or nothing where files share them. */
const codingTypes = (access: string) => ({
  JSONKey: helper()`
${access}struct JSONKey: CodingKey, ExpressibleByStringLiteral {
    let stringValue: String
    var intValue: Int? { nil }

    init(stringValue: String) { self.stringValue = stringValue }
    init(stringLiteral: String) { self.stringValue = stringLiteral }
    init?(intValue: Int) { return nil }
}`,
  JSONKind: helper('JSONKey')`
${access}enum JSONKind {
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
});

/** Methods by the type that they extend, and then by name. */
const methods = {
  Decoder: {
    decodeValue: helper()`
func decodeValue<T: Decodable>(_ type: T.Type) throws -> T {
    try singleValueContainer().decode(type)
}`,
    splitWrapper: helper('JSONValue JSONKey')`
/// The tag and the payload of \`{"tag": payload}\` or a bare \`"tag"\`.
func splitWrapper() throws -> (tag: JSONValue, payload: (any Decoder)?) {
    guard let object = try? container(keyedBy: JSONKey.self), object.allKeys.count == 1 else {
        return (try JSONValue(from: self), nil)
    }
    return (.string(object.allKeys[0].stringValue), try object.superDecoder(forKey: object.allKeys[0]))
}`,
    splitPair: helper('JSONValue')`
/// The tag and the payload of \`["tag", payload]\` or \`["tag"]\`.
func splitPair() throws -> (tag: JSONValue?, payload: (any Decoder)?) {
    guard var items = try? unkeyedContainer(), items.count == 1 || items.count == 2 else { return (nil, nil) }
    return (try items.decode(JSONValue.self), items.isAtEnd ? nil : try items.superDecoder())
}`,
    mismatch: helper()`
func mismatch(_ expected: String) -> DecodingError {
    .dataCorrupted(.init(codingPath: codingPath, debugDescription: "Expected \(expected)."))
}`,
  },

  Encoder: {
    encodeValue: helper()`
func encodeValue(_ value: some Encodable) throws {
    var container = singleValueContainer()
    try container.encode(value)
}`,
    encodeEntry: helper('JSONKey')`
/// Adds one key to the object that is being written.
func encodeEntry(_ value: some Encodable, forKey key: JSONKey) throws {
    var object = container(keyedBy: JSONKey.self)
    try object.encode(value, forKey: key)
}`,
    encodePair: helper()`
func encodePair(_ tag: some Encodable, _ payload: some Encodable) throws {
    var items = unkeyedContainer()
    try items.encode(tag)
    try items.encode(payload)
}`,
  },

  'KeyedDecodingContainer<JSONKey>': {
    decodeUnlessAbsent: helper('JSONKey')`
/// Unlike \`decodeIfPresent\`, this never takes null for absent.
func decodeUnlessAbsent<T: Decodable>(_ type: T.Type, forKey key: JSONKey) throws -> T? {
    contains(key) ? .some(try decode(type, forKey: key)) : .none
}`,
    expectConstant: helper('JSONKey')`
func expectConstant<T: Decodable & Equatable>(_ value: T, forKey key: JSONKey) throws {
    guard try decode(T.self, forKey: key) == value else {
        throw DecodingError.dataCorruptedError(forKey: key, in: self, debugDescription: "Expected \(value).")
    }
}`,
    unknownTag: helper('JSONKey')`
func unknownTag(forKeys keys: [JSONKey]) -> DecodingError {
    let found = keys.map { key in
        guard contains(key) else { return "no \(key.stringValue)" }
        return "\(key.stringValue) \((try? decode(String.self, forKey: key))?.debugDescription ?? "of this value")"
    }
    let message = "No variant has \(found.joined(separator: " and "))."
    return .dataCorrupted(.init(codingPath: codingPath, debugDescription: message))
}`,
    keyInAnyCase: helper('JSONKey')`
func keyInAnyCase(_ name: String) -> JSONKey {
    allKeys.first { $0.stringValue.lowercased() == name.lowercased() } ?? JSONKey(stringValue: name)
}`,
    keysOutside: helper('JSONKey')`
func keysOutside(_ known: [String], ignoringCase: Bool) -> [JSONKey] {
    let fold: (String) -> String = { ignoringCase ? $0.lowercased() : $0 }
    let folded = Set(known.map(fold))
    return allKeys.filter { !folded.contains(fold($0.stringValue)) }
}`,
    decodeRest: helper('keysOutside')`
func decodeRest<T: Decodable>(
    _ type: T.Type, outside known: [String], ignoringCase: Bool = false
) throws -> [String: T] {
    try keysOutside(known, ignoringCase: ignoringCase).reduce(into: [:]) { rest, key in
        rest.updateValue(try decode(type, forKey: key), forKey: key.stringValue)
    }
}`,
    rejectKeys: helper('keysOutside')`
func rejectKeys(outside known: [String], ignoringCase: Bool = false) throws {
    let unknown = keysOutside(known, ignoringCase: ignoringCase).map(\.stringValue).sorted()
    guard unknown.isEmpty else {
        throw DecodingError.dataCorrupted(.init(codingPath: codingPath, debugDescription: "Unknown keys \(unknown)."))
    }
}`,
  },
};

export function typesFor(model: Model, access = ''): Helpers {
  return new Map([...helperTypes(model), ...Object.entries(codingTypes(access))]);
}

/** No member may take these names, as it would hide the method. */
export const helperMethodNames = Object.values(methods).flatMap(Object.keys);

/** The types and extensions for some needs. */
export function helperBlocks(needs: Iterable<string>, model: Model, isShared: boolean): Code[] {
  const access = isShared ? '' : 'private ';
  const types = typesFor(model, access);
  const needed = neededHelpers(new Map([...types, ...Object.values(methods).flatMap(Object.entries<Snippet>)]), needs);
  const codeOf = (names: string[]): Code[] => names.flatMap((name) => needed.get(name) ?? []);
  const extensions = Object.entries(methods).flatMap(([type, byName]) => {
    const members = codeOf(Object.keys(byName));
    return members.length > 0 ? [block(`${access}extension ${type}`, [paragraphs(members)])] : [];
  });
  return [...codeOf([...types.keys()]), ...extensions];
}
