import { isUtf8 } from 'node:buffer';

// Where the code page differs from Latin-1. Some versions of Node's own decoder miss the difference.
const from0x80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads bytes as UTF-8 if they are that, and otherwise as Windows-1252. */
export function decodeLeniently(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => from0x80.charAt(character.charCodeAt(0) - 0x80));
}
