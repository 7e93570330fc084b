const csi = '\u001b[';

/** The output that turns a screen showing the rows `before` into one showing `after`. */
export function repaint(before: string[], after: string[]): string {
  let output = '';
  for (let row = 0; row < Math.max(before.length, after.length); row++) {
    if (before[row] !== after[row]) output += `${csi}${row + 1};1H${csi}2K${after[row] ?? ''}`;
  }
  // Terminals that know synchronized output show the whole change at once; the others ignore it.
  return output && `${csi}?2026h${output}${csi}?2026l`;
}
