#!/usr/bin/env node
import { createRequire } from 'node:module';

// An `import` would first search the whole bundle for the names that it exports.
createRequire(import.meta.url)('../dist/cli.cjs');
