#!/usr/bin/env node
// CommonJS, as the package.json beside it says: Node starts sooner without its loader of ES modules.
// Node 22 and later can keep the program's bytecode between runs.
require('node:module').enableCompileCache?.();
require('../dist/cli.cjs');
