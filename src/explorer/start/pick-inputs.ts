import type tty from 'node:tty';
import { guidanceExtension } from '../../guidance/input-name.js';
import { fail } from '../../problem/problem.js';
import { withHome } from '../state/dialog.js';
import { Terminal } from '../terminal/terminal.js';
import { findOffers, type Offer } from './find-offers.js';
import { type Picker, pickerFor, pickerLines, pressInPicker } from './picker.js';

export type PickedInputs = { guidance: string } | { samples: string[] };

/** Offers what the working directory has, and gives the arguments for what is chosen, or nothing if the user quits. */
export async function pickInputs(keyboard: tty.ReadStream): Promise<PickedInputs | undefined> {
  const found = findOffers('.');
  if (found.offers.length === 0) {
    fail({
      title: 'No samples',
      message: `No JSON was found in this folder or ${found.isWhole ? 'below it' : 'in the nearest below it'}.`,
      hint: 'Give files, folders, globs, or - for standard input, as in: shapescope data/',
    });
  }
  const { frameOf } = await import('./picker-frame.js');
  let picker = pickerFor(found);
  const outcome = await new Promise<NonNullable<Picker['outcome']>>((resolve) => {
    const draw = (): void =>
      terminal.paint(frameOf(pickerLines(picker, process.cwd(), terminal.size), terminal.size.columns));
    const terminal: Terminal = new Terminal(keyboard, {
      onInputs(inputs) {
        if (inputs.some((input) => input.kind === 'key' && input.key === 'ctrl-z')) terminal.suspend();
        picker = inputs.reduce(pressInPicker, picker);
        if (!picker.outcome) return draw();
        terminal.close();
        resolve(picker.outcome);
      },
      onResize: draw,
    });
    draw();
  });
  return outcome === 'quit' ? undefined : argumentsFor(outcome);
}

function argumentsFor({ name }: Offer): PickedInputs {
  const input = name === '-' ? './-' : withHome(name);
  return guidanceExtension.test(input) ? { guidance: input } : { samples: [input] };
}
