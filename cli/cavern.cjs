#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { enableCompileCache } = require('node:module');
const { join } = require('node:path');

const built = join(__dirname, '..', 'out', 'main', 'cli.js');
if (existsSync(built)) {
  // Node 20 has no such cache.
  enableCompileCache?.();
  require(built);
} else {
  console.error(`Cavern is not built yet. Run "npm install" in ${join(__dirname, '..')}.`);
  process.exitCode = 1;
}
