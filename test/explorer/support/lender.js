// A program with a Terminal and nothing else, which paints what it has heard. `m` turns the mouse on, and `o` lends the terminal.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openKeyboard, Terminal } from '../../../src/explorer/terminal/terminal.js';

const heard = [];
const paint = () => terminal.paint(`heard: ${heard.join(' ')}.`);
const borrower = 'trap "echo interrupted" INT; echo lent; until read line; do :; done; echo "read $line"';
const borrow = (stdin) => once(spawn('sh', ['-c', borrower], { stdio: [stdin, 'inherit', 'inherit'] }), 'exit');

const terminal = new Terminal(openKeyboard(), {
  onInputs(inputs) {
    for (const { key } of inputs) {
      heard.push(key);
      if (key === 'm') terminal.setMouse(true);
      if (key === 'o') terminal.lend(borrow);
      if (key === 'q') process.kill(process.pid, 'SIGTERM');
    }
    paint();
  },
  onMouse(mouse) {
    heard.push(...mouse.map(({ kind, column, row }) => `${kind}@${column},${row}`));
    paint();
  },
  onResize: paint,
});
paint();
