#!/usr/bin/env node
// An `import` would first search the whole bundle for the names that it exports.
process.getBuiltinModule('node:module').createRequire(import.meta.url)('../dist/cli.cjs');
