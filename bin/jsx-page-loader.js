#!/usr/bin/env node
import fs from 'node:fs';
import module from 'node:module';

// Bun installs from git without running `prepare`. Such a copy is the whole repository, so it can build itself.
if (!fs.existsSync(new URL('../dist', import.meta.url))) await import('../scripts/prepare.js');

// From Node 22, this spares each later run the parsing of the bundler.
module.enableCompileCache?.();
const {main} = await import('../dist/cli/main.js');
await main(process.argv.slice(2));
