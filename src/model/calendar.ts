const dayOfEveryYear = '(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31';
const multipleOfFour = '0[48]|[2468][048]|[13579][26]';
const leapYear = `[0-9]{2}(${multipleOfFour})|(00|${multipleOfFour})00`;

/** A pattern for the days of the calendar, as `2024-02-29`. Schemas hold it too, so it has no `\d` and no lookahead. */
export const isoDay = `([0-9]{4}-(${dayOfEveryYear})|(${leapYear})-02-29)`;
