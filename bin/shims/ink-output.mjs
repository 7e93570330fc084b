// Stands in for the class with which Ink composes a frame. Ink makes an object for every cell, which was three quarters
// of a frame's time. Where texts only stand side by side, and each ends its own colours, joining them looks the same.
import stringWidth from 'string-width';
import CellOutput from '../../node_modules/ink/build/output.js';

export default class Output extends CellOutput {
  get() {
    const rows = this.operations.every(({ type }) => type === 'write') && joinedRows(this.operations, this.height);
    return rows ? { output: rows.join('\n'), height: rows.length } : super.get();
  }
}

/** Gives nothing if a text starts before the end of an earlier one on its row. */
function joinedRows(writes, height) {
  const rows = Array.from({ length: height }, () => ({ text: '', width: 0 }));
  for (const { x, y, text, transformers } of writes) {
    for (const [index, line] of text.split('\n').entries()) {
      const row = rows[y + index];
      if (!row) continue;
      if (x < row.width) return undefined;
      const shown = transformers.reduce((sofar, transform) => transform(sofar, index), line);
      row.text += ' '.repeat(x - row.width) + shown;
      row.width = x + stringWidth(shown);
    }
  }
  return rows.map(({ text }) => text.trimEnd());
}
