import stringWidth from 'string-width';

/** A cell longer than this does not push the other rows' cells aside. */
const widest = 64;

/** Rows as aligned lines. `alignments` has a `<` or a `>` for each column. */
export function columns(rows: string[][], alignments: string, indent = ''): string {
  const widths = [...alignments].map((_, column) =>
    rows.reduce((most, row) => {
      const width = stringWidth(row[column] ?? '');
      return width > widest ? most : Math.max(most, width);
    }, 0),
  );
  const padded = (cell: string, column: number): string => {
    const gap = ' '.repeat(Math.max(0, (widths[column] ?? 0) - stringWidth(cell)));
    return alignments[column] === '>' ? gap + cell : cell + gap;
  };
  return rows.map((row) => `${(indent + row.map(padded).join('  ')).trimEnd()}\n`).join('');
}
