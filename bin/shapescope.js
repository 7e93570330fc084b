#!/usr/bin/env node
// CommonJS, as the package.json beside it says: Node starts sooner without its loader of ES modules.
require('../dist/start.cjs');
