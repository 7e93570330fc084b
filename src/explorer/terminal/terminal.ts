import fs from 'node:fs';
import tty from 'node:tty';
import { onExit } from 'signal-exit';
import { finishKeys, type Input, splitKeys, waitMsFor } from './keys.js';
import { repaint } from './repaint.js';

export type Size = { columns: number; rows: number };

type TerminalListener = { onInputs: (inputs: Input[]) => void; onResize: (size: Size) => void };

const csi = '\u001b[';
// The alternate screen, no cursor, no wrapping at the edge, and pasted text in brackets.
const enterScreen = `${csi}?1049h${csi}?25l${csi}?7l${csi}?2004h${csi}2J`;
const leaveScreen = `${csi}0m${csi}?2004l${csi}?7h${csi}?25h${csi}?1049l`;

/** Where keys come from: standard input, or the terminal itself when samples come on a pipe. */
export function openKeyboard(): tty.ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  try {
    return new tty.ReadStream(fs.openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    return undefined;
  }
}

/** Owns the screen and the keyboard until it is closed, and gives them back however the process ends. */
export class Terminal {
  private shown: string[] = [];
  private entered = false;
  private unfinished = '';
  private sequenceTimer: NodeJS.Timeout | undefined;
  private readonly subscriptions: (() => void)[] = [];

  constructor(
    private readonly keyboard: tty.ReadStream,
    private readonly listener: TerminalListener,
  ) {
    keyboard.setEncoding('utf8');
    this.subscribe(keyboard, 'data', (text: string) => this.read(text));
    this.subscribe(process.stdout, 'resize', () => this.refresh());
    this.subscriptions.push(onExit(() => this.leave()));
    // This runs before Node prints the error, which would otherwise vanish with the alternate screen.
    this.subscribe(process, 'uncaughtExceptionMonitor', () => this.leave());
    if (process.platform !== 'win32') {
      process.on('SIGTSTP', this.suspend);
      this.subscribe(process, 'SIGCONT', () => this.resume());
    }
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
    clearTimeout(this.sequenceTimer);
    this.leave();
    process.off('SIGTSTP', this.suspend);
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.keyboard.pause();
    this.keyboard.unref();
  }

  private subscribe(source: NodeJS.EventEmitter, event: string, handler: (text: string) => void): void {
    source.on(event, handler);
    this.subscriptions.push(() => source.off(event, handler));
  }

  private read(text: string): void {
    clearTimeout(this.sequenceTimer);
    const { inputs, rest } = splitKeys(this.unfinished + text);
    this.unfinished = rest;
    if (rest) {
      this.sequenceTimer = setTimeout(() => {
        this.unfinished = '';
        this.listener.onInputs(finishKeys(rest));
      }, waitMsFor(rest));
    }
    this.listener.onInputs(inputs);
  }

  private resume(): void {
    // The shell may have reset the mode while the process was stopped, which Node cannot know.
    this.keyboard.setRawMode(false);
    this.enter();
    this.refresh();
  }

  private enter(): void {
    this.keyboard.setRawMode(true);
    if (!this.entered) process.stdout.write(enterScreen);
    this.entered = true;
  }

  private leave(): void {
    if (!this.entered) return;
    this.entered = false;
    try {
      process.stdout.write(leaveScreen);
      this.keyboard.setRawMode(false);
    } catch {
      // The terminal has hung up, so there is nothing to restore.
    }
  }
}
