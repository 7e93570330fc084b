// Runs a program in a real pseudo-terminal, and reads its screen through a terminal emulator.
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

export const program = fileURLToPath(new URL('../../../bin/shapescope.js', import.meta.url));

export class PseudoTerminal {
  /** Everything that the program has written, escape sequences and all. */
  output = '';
  #watchers = new Set();

  /** Runs shapescope with `args`, or else `command` with them. */
  constructor(args, { command, cwd, columns = 100, rows = 30, env = {} } = {}) {
    const { NO_COLOR, CI, ...inherited } = process.env;
    this.emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.child = pty.spawn(command ?? process.execPath, command ? args : [program, ...args], {
      name: 'xterm-256color',
      cols: columns,
      rows,
      cwd,
      env: { ...inherited, ...env },
    });
    this.child.onData((data) => {
      const arrived = performance.now();
      this.output += data;
      this.emulator.write(data, () => {
        for (const watcher of this.#watchers) watcher(arrived);
      });
    });
    this.exited = new Promise((resolve) => {
      this.child.onExit(({ exitCode }) => {
        this.hasExited = true;
        this.emulator.write('', () => resolve(exitCode));
      });
    });
  }

  get lines() {
    const buffer = this.emulator.buffer.active;
    return Array.from({ length: this.emulator.rows }, (_, row) =>
      buffer.getLine(buffer.baseY + row).translateToString(true, 0, this.emulator.cols),
    );
  }

  get text() {
    return this.lines.join('\n');
  }

  type(keys) {
    this.child.write(keys);
  }

  resize(columns, rows) {
    this.emulator.resize(columns, rows);
    this.child.resize(columns, rows);
  }

  /** Waits until the screen has the text, matches the pattern or passes the function. Gives the time at which it did. */
  shows(wanted, patienceMs = 60_000) {
    const holds = (text) =>
      typeof wanted === 'string' ? text.includes(wanted) : wanted instanceof RegExp ? wanted.test(text) : wanted(text);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`The screen never showed ${wanted}:\n${this.text}`)), patienceMs);
      const watcher = (arrived) => {
        if (!holds(this.text)) return;
        clearTimeout(timer);
        this.#watchers.delete(watcher);
        resolve(arrived);
      };
      this.#watchers.add(watcher);
      watcher(performance.now());
    });
  }

  /** Waits for a tree from a finished scan. */
  settled(patienceMs) {
    return this.shows((text) => / \$ /.test(text) && / values? /.test(`${text.split('\n')[0]} `), patienceMs);
  }

  async close() {
    if (!this.hasExited) this.child.kill();
    await this.exited;
  }
}
