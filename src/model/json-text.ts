/** Whether a text is a JSON object or array. Other JSON in a string is only a number, a word or more quotes. */
export function isContainerText(text: string): boolean {
  try {
    return /^\s*[[{]/.test(text) && Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}
