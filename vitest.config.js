import { defineConfig } from 'vitest/config';
import { assemble } from './bin/assemble.mjs';

// Tests start compilers and the built program, so the limits only catch a hang.
const project = (name, include, minutes) => ({
  extends: true,
  test: {
    name,
    include,
    exclude: name === 'main' ? ['**/*.targets.test.*', '**/*.corpora.test.*'] : [],
    testTimeout: minutes * 60_000,
    hookTimeout: minutes * 60_000,
  },
});

export default defineConfig({
  plugins: [{ name: 'assemble', load: (file) => (file.endsWith('.wat') ? assemble(file) : undefined) }],
  test: {
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      project('main', ['test/**/*.test.{js,jsx}'], 5),
      project('targets', ['test/**/*.targets.test.js'], 30),
      project('corpora', ['test/**/*.corpora.test.js'], 60),
    ],
  },
});
