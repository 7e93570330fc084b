import { Box, Text } from 'ink';
import { createContext, type ReactElement, useContext } from 'react';
import type { Line, Tone } from '../text/line.js';

/** False with NO_COLOR. Bold, faint and inverse text stay, and no meaning rests on them alone. */
export const Colour = createContext(true);

type Style = { on: number; off: number; isColour?: true };

// Only the terminal's own palette, and of that neither black, white nor yellow: it reads on any theme.
const styles: Record<Tone, Style | undefined> = {
  plain: undefined,
  strong: { on: 1, off: 22 },
  faint: { on: 2, off: 22 },
  selected: { on: 7, off: 27 },
  bad: { on: 31, off: 39, isColour: true },
  good: { on: 32, off: 39, isColour: true },
  value: { on: 32, off: 39, isColour: true },
  bar: { on: 34, off: 39, isColour: true },
  doubt: { on: 35, off: 39, isColour: true },
  type: { on: 36, off: 39, isColour: true },
};

// Ink's own colours follow its guess at the environment, which ignores NO_COLOR and gives up when CI is set.
function paint(line: Line, colour: boolean): string {
  return line
    .map(({ text, tone }) => {
      const style = styles[tone];
      return style && text && (colour || !style.isColour) ? `\u001b[${style.on}m${text}\u001b[${style.off}m` : text;
    })
    .join('');
}

export function LineText({ line }: { line: Line }): ReactElement {
  return <Text wrap="truncate">{paint(line, useContext(Colour)).trimEnd() || ' '}</Text>;
}

/** Lines that are already cut to the width. */
export function Lines({ lines }: { lines: Line[] }): ReactElement {
  return (
    <Box flexDirection="column" flexShrink={0}>
      {lines.map((line, row) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a row of the screen has no identity but its position
        <LineText key={row} line={line} />
      ))}
    </Box>
  );
}
