import { PassThrough, Writable } from 'node:stream';
import { render } from 'ink';
import type { State } from '../state/state.js';
import { Explorer } from './explorer.js';

export type Display = { show: (state: State) => void; close: () => void };

/**
 * Runs Ink against streams of its own, and hands each whole frame to `onFrame`. Left to draw a frame
 * as tall as the terminal, Ink would erase the scrollback; with CI set it would draw nothing.
 */
export function openDisplay(
  first: State,
  onFrame: (frame: string) => void,
  onError: (error: unknown) => void,
): Display {
  const colour = !process.env.NO_COLOR;
  const frames = new Writable({
    decodeStrings: false,
    write(frame: string, _encoding, done) {
      if (frame) onFrame(frame);
      done();
    },
  });
  const stdout = Object.assign(frames, { columns: first.size.columns });
  const ink = render(<Explorer state={first} colour={colour} />, {
    // Ink's types ask for terminals, but it needs no more than these streams have.
    stdout: stdout as unknown as NodeJS.WriteStream,
    stdin: new PassThrough() as unknown as NodeJS.ReadStream,
    debug: true,
    patchConsole: false,
    exitOnCtrlC: false,
    isScreenReaderEnabled: false,
  });
  ink.waitUntilExit().catch(onError);
  return {
    show(state) {
      stdout.columns = state.size.columns;
      ink.rerender(<Explorer state={state} colour={colour} />);
    },
    close: () => ink.unmount(),
  };
}
