// Lists the files that were compiled, and so not taken from a cache.
const fs = require('node:fs');
const path = require('node:path');

module.exports = function logLoader(source, map) {
  const log = this.target === 'web' ? 'client.log' : 'templates.log';
  fs.appendFileSync(log, `${path.basename(this.resourcePath)}\n`);
  this.callback(null, source, map);
};
