import type { Model } from '../../model/model.js';
import type { Snippet } from '../shared/code.js';
import { helper, tupleLengths, typesOfUse } from '../shared/helpers.js';
import { firstMinute, lastMinute } from '../shared/limits.js';

/** A generic type is `Hashable` and `Sendable` where its arguments are. */
export function conditionalConformances(name: string, parameters: string[]): string {
  const where = (protocol: string): string => parameters.map((each) => `${each}: ${protocol}`).join(', ');
  return ['Hashable', 'Sendable'].map((each) => `extension ${name}: ${each} where ${where(each)} {}`).join('\n');
}

function wrapper(doc: string, head: string, stored: string, decode: string, encode: string, needs = ''): Snippet {
  const [name = '', parameter] = head.split(/[<:]/);
  return helper(`decodeValue encodeValue ${needs}`)`
/// ${doc}
struct ${head}: ${parameter ? 'Equatable' : 'Hashable, Sendable'} {
    var ${stored}
}${parameter ? `\n\n${conditionalConformances(name, [parameter])}` : ''}

extension ${name}: Codable {
    init(from decoder: any Decoder) throws {${decode}
    }

    func encode(to encoder: any Encoder) throws {${encode}
    }
}`;
}

/** A `Date` counts from 2001, so a time since 1970 must be rounded to come back the same. */
const microseconds = '(date.timeIntervalSince1970 * 1e6).rounded()';

/** In seconds. The calendar then repeats. */
const fourCenturies = '12_622_780_800';

const types = {
  JSONValue: helper()`
/// Any JSON.
enum JSONValue: Hashable, Sendable {
    case null
    case bool(Bool)
    case int(Int64)
    case double(Double)
    case string(String)
    case array([JSONValue])
    case object([String: JSONValue])
}

extension JSONValue: Codable {
    init(from decoder: any Decoder) throws {
        let container = try decoder.singleValueContainer()
        if container.decodeNil() {
            self = .null
        } else if let value = try? container.decode(String.self) {
            self = .string(value)
        } else if let value = try? container.decode(Bool.self) {
            self = .bool(value)
        } else if let value = try? container.decode(Int64.self) {
            self = .int(value)
        } else if let value = try? container.decode(Double.self) {
            self = .double(value)
        } else if (try? decoder.unkeyedContainer()) != nil {
            self = .array(try container.decode([JSONValue].self))
        } else {
            self = .object(try container.decode([String: JSONValue].self))
        }
    }

    func encode(to encoder: any Encoder) throws {
        var container = encoder.singleValueContainer()
        switch self {
        case .null: try container.encodeNil()
        case .bool(let value): try container.encode(value)
        case .int(let value): try container.encode(value)
        case .double(let value): try container.encode(value)
        case .string(let value): try container.encode(value)
        case .array(let value): try container.encode(value)
        case .object(let value): try container.encode(value)
        }
    }
}`,
  JSONNull: helper('mismatch')`
/// A value that is always null.
struct JSONNull: Hashable, Sendable {}

extension JSONNull: Codable {
    init(from decoder: any Decoder) throws {
        guard try decoder.singleValueContainer().decodeNil() else { throw decoder.mismatch("null") }
    }

    func encode(to encoder: any Encoder) throws {
        var container = encoder.singleValueContainer()
        try container.encodeNil()
    }
}`,
  BigInteger: wrapper(
    'An integer of up to 38 digits.',
    'BigInteger',
    'value: Decimal',
    `
        value = try decoder.decodeValue(Decimal.self)
        guard value.exponent >= 0 else { throw decoder.mismatch("an integer") }`,
    `
        try encoder.encodeValue(value)`,
    'mismatch',
  ),
  NumericString: wrapper(
    'A number that is written as a string.',
    'NumericString<Number: Numeric & LosslessStringConvertible>',
    'value: Number',
    `
        let text = try decoder.decodeValue(String.self)
        let isDecimal = text.allSatisfy { "0123456789+-.eE".contains($0) }
        guard isDecimal, Double(text)?.isFinite == true, let value = Number(text) else {
            throw decoder.mismatch("a number in a string")
        }
        self.value = value`,
    `
        let text = value.description
        try encoder.encodeValue(text.hasSuffix(".0") ? String(text.dropLast(2)) : text)`,
    'mismatch',
  ),
  JSONString: wrapper(
    'A value whose JSON is written inside a string.',
    'JSONString<Wrapped: Codable & Equatable>',
    'value: Wrapped',
    `
        value = try JSONDecoder().decode(Wrapped.self, from: Data(decoder.decodeValue(String.self).utf8))`,
    `
        try encoder.encodeValue(String(decoding: JSONEncoder().encode(value), as: UTF8.self))`,
  ),
  DictionaryOrEmptyList: wrapper(
    'A dictionary that is written as `[]` when it is empty, as PHP does.',
    'DictionaryOrEmptyList<Wrapped: Codable & Equatable>',
    'value: [String: Wrapped]',
    `
        let isEmptyList = (try? decoder.unkeyedContainer())?.isAtEnd == true
        value = isEmptyList ? [:] : try decoder.decodeValue([String: Wrapped].self)`,
    `
        try value.isEmpty ? encoder.encodeValue([Wrapped]()) : encoder.encodeValue(value)`,
  ),
  IntKey: helper()`
/// An integer that is written as a key. A plain \`Int\` would take "7" and "07" for one key.
struct IntKey: Codable, Hashable, Sendable, ExpressibleByIntegerLiteral {
    var value: Int

    init(integerLiteral value: Int) { self.value = value }
}

extension IntKey: CodingKey, CodingKeyRepresentable {
    var stringValue: String { String(value) }
    var intValue: Int? { nil }
    var codingKey: any CodingKey { self }

    init?(intValue: Int) { self.init(stringValue: String(intValue)) }
    init?(codingKey: some CodingKey) { self.init(stringValue: codingKey.stringValue) }

    init?(stringValue: String) {
        guard let value = Int(stringValue), String(value) == stringValue else { return nil }
        guard value.magnitude < 1_000_000_000_000_000 else { return nil }
        self.value = value
    }
}`,
  ISODate: wrapper(
    'A day that is written as `2024-03-01`. It is held as its midnight in UTC.',
    'ISODate',
    'date: Date',
    `
        guard try decoder.decodeValue(String.self).count == 10 else { throw decoder.mismatch("a date") }
        date = try ISOTime(from: decoder).date`,
    `
        let time = try JSONDecoder().decode(String.self, from: JSONEncoder().encode(ISOTime(date: date)))
        try encoder.encodeValue(String(time.prefix(10)))`,
    'mismatch ISOTime',
  ),
  ISOTime: wrapper(
    'A time that is written in ISO 8601. One with no zone is taken for UTC.',
    'ISOTime',
    'date: Date',
    String.raw`
        let text = try decoder.decodeValue(String.self).uppercased()
        let pattern = #/(\d{4})(-\d\d-\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))?(\.\d+)?(?:Z|([+-])(\d\d):?(\d\d)?)?)?/#
        guard let parts = text.wholeMatch(of: pattern)?.output, let year = Int(parts.1) else {
            throw decoder.mismatch("a time in ISO 8601")
        }
        func number(_ digits: Substring?, upTo limit: Int) throws -> Int {
            guard let value = Int(digits ?? "0"), value <= limit else { throw decoder.mismatch("a real time") }
            return value
        }
        // Foundation has another calendar before 1582, so it is given a year that is whole cycles of 400 away.
        let day = "\(2000 + year % 400)\(parts.2)T00:00:00Z"
        // It would take the 31st of February for a day in March.
        guard let midnight = try? Date(day, strategy: .iso8601), midnight.formatted(.iso8601) == day else {
            throw decoder.mismatch("a real time")
        }
        let clock = try number(parts.3, upTo: 23) * 60 + number(parts.4, upTo: 59)
        let offset = try number(parts.8, upTo: 23) * 60 + number(parts.9, upTo: 59)
        let seconds = try (parts.7 == "-" ? clock + offset : clock - offset) * 60 + number(parts.5, upTo: 60)
        let whole = midnight + Double(year / 400 - 5) * ${fourCenturies} + Double(seconds)
        date = whole + (parts.6.flatMap { Double($0) } ?? 0)`,
    String.raw`
        let start = date.timeIntervalSinceReferenceDate.rounded(.down)
        let microseconds = Int(((date.timeIntervalSinceReferenceDate - start) * 1e6).rounded())
        let seconds = start + Date.timeIntervalBetween1970AndReferenceDate + Double(microseconds / 1_000_000)
        // An offset keeps the year to four digits, as in 9999-12-31T23:59:59-05:00.
        let minute = (seconds / 60).rounded(.down)
        let needed = min(max(minute, ${firstMinute}), ${lastMinute}) - minute
        let offset = abs(needed) < 24 * 60 ? Int(needed) : 0
        let local = seconds + Double(offset * 60)
        let cycles = (local / ${fourCenturies}).rounded(.down)
        let text = Date(timeIntervalSince1970: local - cycles * ${fourCenturies}).formatted(.iso8601)
        let year = String(format: "%04d", (Int(text.prefix(4)) ?? 0) + Int(cycles) * 400)
        let fraction = String(format: ".%06d", microseconds % 1_000_000).replacing(#/\.?(?:000)+$/#, with: "")
        let zone = (offset < 0 ? "-" : "+") + String(format: "%02d:%02d", abs(offset) / 60, abs(offset) % 60)
        try encoder.encodeValue("\(year)\(text.dropFirst(4).dropLast())\(fraction)\(offset == 0 ? "Z" : zone)")`,
    'mismatch',
  ),
  EpochSeconds: wrapper(
    'A time that is written as seconds since 1970.',
    'EpochSeconds',
    'date: Date',
    `
        date = Date(timeIntervalSince1970: try decoder.decodeValue(Double.self))`,
    `
        try encoder.encodeValue(${microseconds} / 1e6)`,
  ),
  EpochMillis: wrapper(
    'A time that is written as milliseconds since 1970.',
    'EpochMillis',
    'date: Date',
    `
        date = Date(timeIntervalSince1970: try decoder.decodeValue(Double.self) / 1e3)`,
    `
        try encoder.encodeValue(${microseconds} / 1e3)`,
  ),
  DotNetDate: wrapper(
    'A time that is written as `/Date(1700000000000)/`.',
    'DotNetDate',
    'date: Date',
    String.raw`
        let text = try decoder.decodeValue(String.self)
        guard let match = text.wholeMatch(of: #//Date\((-?\d+)(?:[+-]\d{4})?\)//#), let millis = Double(match.1) else {
            throw decoder.mismatch("a .NET date")
        }
        date = Date(timeIntervalSince1970: millis / 1e3)`,
    String.raw`
        try encoder.encodeValue("/Date(\(Int64((date.timeIntervalSince1970 * 1e3).rounded())))/")`,
    'mismatch',
  ),
  Indirect: helper()`
/// Keeps a property on the heap, so that a struct can contain itself.
@propertyWrapper
indirect enum Indirect<Wrapped: Equatable>: Equatable {
    case stored(Wrapped)

    init(wrappedValue: Wrapped) {
        self = .stored(wrappedValue)
    }

    var wrappedValue: Wrapped {
        get {
            switch self {
            case .stored(let value): return value
            }
        }
        set { self = .stored(newValue) }
    }
}

${conditionalConformances('Indirect', ['Wrapped'])}`,
};

/** Swift's own tuples cannot be `Codable`. */
function tupleType(length: number): Snippet {
  const count = String(length);
  const name = `Tuple${count}`;
  const numbers = Array.from({ length }, (_, index) => index + 1);
  const each = (margin: number, line: (number: number) => string): string =>
    numbers.map((number) => `\n${' '.repeat(margin)}${line(number)}`).join('');
  const parameters = numbers.map((number) => `T${number}: Codable & Equatable`).join(', ');
  const conformances = conditionalConformances(
    name,
    numbers.map((number) => `T${number}`),
  );
  return helper('mismatch')`
/// An array of length ${count}.
struct ${name}${length === 0 ? ': Hashable, Sendable {}' : `<${parameters}>: Equatable {${each(4, (n) => `var item${n}: T${n}`)}\n}\n\n${conformances}`}

extension ${name}: Codable {
    init(from decoder: any Decoder) throws {
        ${length === 0 ? 'let' : 'var'} items = try decoder.unkeyedContainer()
        guard items.count == ${count} else { throw decoder.mismatch("an array of length ${count}") }${each(8, (n) => `item${n} = try items.decode(T${n}.self)`)}
    }

    func encode(to encoder: any Encoder) throws {
        ${length === 0 ? '_' : 'var items'} = encoder.unkeyedContainer()${each(8, (n) => `try items.encode(item${n})`)}
    }
}`;
}

/** The types that stand in properties where Swift has none with the right JSON. */
export function helperTypes(model: Model): [string, Snippet][] {
  return [
    ...typesOfUse(model, types),
    ...tupleLengths(model).map((each): [string, Snippet] => [`Tuple${each}`, tupleType(each)]),
  ];
}
