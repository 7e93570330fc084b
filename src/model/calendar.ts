const dayOfEveryYear = '(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31';
const multipleOfFour = '0[48]|[2468][048]|[13579][26]';
const leapYear = `[0-9]{2}(${multipleOfFour})|(00|${multipleOfFour})00`;
const day = `([0-9]{4}-(${dayOfEveryYear})|(${leapYear})-02-29)`;

const hour = '([01][0-9]|2[0-3])';
const minute = '[0-5][0-9]';
const clock = `${hour}:${minute}(:(${minute}|60)(\\.[0-9]+)?)?`;
const zone = `([Zz]|[+-]${hour}(:?${minute})?)`;

export const isoDate = `^${day}$`;

/**
 * The times that every target decodes: those of RFC 3339, and the same with the seconds, the zone or the whole clock
 * left out. Schemas hold this pattern too, so it has no `\d`, no lookahead and no flags.
 */
export const isoTime = `^${day}([Tt ]${clock}${zone}?)?$`;

/**
 * The same text for all spellings of one `isoTime`, with all its decimals. With no zone a time is in UTC, and a leap
 * second is the second after it, as in Unix time.
 */
export function instantOf(iso: string): string {
  const [, date, time = '00:00', seconds = '0', decimals = '', hours = '+00', minutes = '00'] =
    /^(.{10})(?:.(.{5}))?(?::(\d\d))?(\.\d+)?Z?([+-]\d\d)?:?(\d\d)?$/i.exec(iso) ?? [];
  const wholeSeconds = Date.parse(`${date}T${time}${hours}:${minutes}`) / 1000 + Number(seconds);
  return `${wholeSeconds} ${decimals.replace(/\.?0*$/, '')}`;
}
