import { renderToString } from 'ink';
import type { Line } from '../text/line.js';
import { Colour, Lines } from '../views/lines.js';

export function frameOf(lines: Line[], columns: number): string {
  const screen = (
    <Colour value={!process.env.NO_COLOR}>
      <Lines lines={lines} />
    </Colour>
  );
  return renderToString(screen, { columns });
}
