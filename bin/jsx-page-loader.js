#!/usr/bin/env node
import module from 'node:module';

// From Node 22, this spares each later run the parsing of the bundler.
module.enableCompileCache?.();
const {main} = await import('../dist/cli/main.js');
await main(process.argv.slice(2));
