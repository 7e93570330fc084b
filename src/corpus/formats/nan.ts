// NaN and the infinities, which Python writes as if they were JSON.

export const nanWording = {
  message: 'NaN and Infinity are not JSON.',
  hint: 'Write null or a string, or add --allow-nan to read them as floats.',
};

/** A float that JSON can hold, and that is no longer than the word that it stands in for. */
export function standInFor(value: number): string {
  return Number.isNaN(value) ? '0e0' : value > 0 ? '1e308' : '-1e308';
}
