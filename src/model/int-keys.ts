/**
 * The keys of a dict with integer keys. Each integer has one spelling, so that no two keys become one, and fits a
 * double. Schemas hold this pattern too.
 */
export const intKey = '^(0|-?[1-9][0-9]{0,14})$';

export const isIntKey = (key: string): boolean => new RegExp(intKey).test(key);
