// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character
export const colours = /(\u001b\[[\d;]*m)/g;

/** Latin text and the explorer's own marks: each character is one grapheme, and takes one cell. */
export const oneCellEach = /^[ -~·×…–←-↓↻⏎─-▟▸▾✎❯]*$/;
