import fs from 'node:fs';
import tty from 'node:tty';
import { onExit } from 'signal-exit';
import { finishKeys, type Input, splitKeys, waitMsFor } from './keys.js';
import type { Mouse } from './mouse.js';
import { repaint } from './repaint.js';

export type Size = { columns: number; rows: number };

type TerminalListener = {
  onInputs: (inputs: Input[]) => void;
  onMouse?: (mouse: Mouse[]) => void;
  onResize: (size: Size) => void;
};

const csi = '\u001b[';
// The alternate screen, no cursor, no wrapping at the edge, and pasted text in brackets.
const enterScreen = `${csi}?1049h${csi}?25l${csi}?7l${csi}?2004h${csi}2J`;
const leaveScreen = `${csi}0m${csi}?2004l${csi}?7h${csi}?25h${csi}?1049l`;
// Presses and the wheel, as SGR reports.
const mouseOn = `${csi}?1000h${csi}?1006h`;
const mouseOff = `${csi}?1006l${csi}?1000l`;

const openTerminal = (): number => fs.openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+');

/** Where keys come from: standard input, or the terminal itself when samples come on a pipe. */
export function openKeyboard(): tty.ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new tty.ReadStream(openTerminal());
  } catch {
    return undefined;
  }
}

/** Owns the screen and the keyboard until it is closed, and gives them back however the process ends. */
export class Terminal {
  private shown: string[] = [];
  private entered = false;
  private hasMouse = false;
  private isLent = false;
  private isClosed = false;
  private unfinished = '';
  private sequenceTimer: NodeJS.Timeout | undefined;
  private readonly subscriptions: (() => void)[] = [];

  constructor(
    private keyboard: tty.ReadStream,
    private readonly listener: TerminalListener,
  ) {
    this.listen();
    this.subscribe(process.stdout, 'resize', () => this.refresh());
    this.subscriptions.push(onExit(() => this.leave()));
    // This runs before Node prints the error, which would otherwise vanish with the alternate screen.
    this.subscribe(process, 'uncaughtExceptionMonitor', () => this.leave());
    if (process.platform !== 'win32') this.subscribe(process, 'SIGCONT', () => this.resume());
    this.enter();
  }

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  paint(frame: string): void {
    if (!this.entered) return;
    const lines = frame.split('\n');
    // The rows under a short frame are painted too, since after a resize they hold what is left of an older one.
    const rows = Array.from({ length: this.size.rows }, (_, row) => lines[row] ?? '');
    const output = repaint(this.shown, rows);
    if (output) process.stdout.write(output);
    this.shown = rows;
  }

  /** Asks the terminal to fill the clipboard (OSC 52), so that copying works over SSH too. */
  copy(text: string): void {
    process.stdout.write(`\u001b]52;c;${Buffer.from(text).toString('base64')}\u0007`);
  }

  /** While the mouse is reported, most terminals select text only with Shift held. */
  setMouse(isOn: boolean): void {
    if (this.entered && isOn !== this.hasMouse) process.stdout.write(isOn ? mouseOn : mouseOff);
    this.hasMouse = isOn;
  }

  /**
   * Lets another program have the screen and the keyboard until `run` ends. `stdin` is the descriptor to give it, since
   * this process's own may be a pipe of samples. While one has them, another is not run.
   */
  async lend(run: (stdin: number) => Promise<void>): Promise<void> {
    if (this.isLent || this.isClosed) return;
    const isStdin = this.keyboard === process.stdin;
    const stdin = isStdin ? 0 : openTerminal();
    this.isLent = true;
    this.leave();
    this.stopListening();
    // Node stops reading a paused stream at once only if it is standard input. Another would take the program's first key.
    if (!isStdin) this.keyboard.destroy();
    // ^c and ^\ reach every process of the job, and are meant for the program.
    const ignore = (): void => {};
    process.on('SIGINT', ignore).on('SIGQUIT', ignore);
    try {
      await run(stdin);
    } finally {
      process.off('SIGINT', ignore).off('SIGQUIT', ignore);
      this.isLent = false;
      if (!this.isClosed) {
        if (!isStdin) this.keyboard = new tty.ReadStream(stdin);
        this.listen();
        this.resume();
      }
    }
  }

  /** Forgets what is on the screen, so that the next frame is painted whole. */
  refresh(): void {
    this.shown = [];
    this.listener.onResize(this.size);
  }

  readonly suspend = (): void => {
    if (process.platform === 'win32') return;
    this.leave();
    process.off('SIGTSTP', this.suspend);
    // The whole job stops, as it would on ^z outside raw mode: under npx the shell waits for npx.
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.suspend);
    this.resume();
  };

  close(): void {
    this.isClosed = true;
    this.leave();
    this.stopListening();
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.keyboard.unref();
  }

  private listen(): void {
    this.keyboard.setEncoding('utf8').on('data', this.read).resume().ref();
    if (process.platform !== 'win32') process.on('SIGTSTP', this.suspend);
  }

  private stopListening(): void {
    clearTimeout(this.sequenceTimer);
    this.unfinished = '';
    this.keyboard.off('data', this.read).pause();
    process.off('SIGTSTP', this.suspend);
  }

  private subscribe(source: NodeJS.EventEmitter, event: string, handler: () => void): void {
    source.on(event, handler);
    this.subscriptions.push(() => source.off(event, handler));
  }

  private readonly read = (text: string): void => {
    clearTimeout(this.sequenceTimer);
    const { inputs, rest } = splitKeys(this.unfinished + text);
    this.unfinished = rest;
    if (rest) {
      this.sequenceTimer = setTimeout(() => {
        this.unfinished = '';
        this.listener.onInputs(finishKeys(rest));
      }, waitMsFor(rest));
    }
    this.deliver(inputs);
  };

  /** Keys and the mouse keep their order, and each run of either goes in one call, to be drawn once. */
  private deliver(inputs: (Input | Mouse)[]): void {
    const isMouse = (input: Input | Mouse | undefined): input is Mouse => input !== undefined && 'row' in input;
    let start = 0;
    for (let end = 1; end <= inputs.length; end++) {
      if (end < inputs.length && isMouse(inputs[end]) === isMouse(inputs[start])) continue;
      const run = inputs.slice(start, end);
      if (run.every(isMouse)) this.listener.onMouse?.(run);
      else this.listener.onInputs(run.filter((input): input is Input => !isMouse(input)));
      start = end;
    }
  }

  private resume(): void {
    if (this.isLent) return;
    // The shell may have reset the mode while the process was stopped, which Node cannot know.
    this.keyboard.setRawMode(false);
    this.enter();
    this.refresh();
  }

  private enter(): void {
    this.keyboard.setRawMode(true);
    if (!this.entered) process.stdout.write(enterScreen + (this.hasMouse ? mouseOn : ''));
    this.entered = true;
  }

  private leave(): void {
    if (!this.entered) return;
    this.entered = false;
    try {
      process.stdout.write((this.hasMouse ? mouseOff : '') + leaveScreen);
      this.keyboard.setRawMode(false);
    } catch {
      // The terminal has hung up, so there is nothing to restore.
    }
  }
}
