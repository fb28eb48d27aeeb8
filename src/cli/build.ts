import {displayPath} from '../shared/paths.js';
import {openSite} from './open-site.js';
import {progress} from './progress.js';
import {Summary} from './summary.js';

export async function build({shard, docs}: {shard?: string; docs?: string}): Promise<void> {
  const summary = new Summary();
  const rsbuild = await openSite('build', {
    shard,
    docs,
    integrations: [summary.integration, ...(process.stdout.isTTY ? [progress(process.stdout)] : [])],
    defaults: {logLevel: 'warn', performance: {printFileSize: false}},
  });
  let hasErrors = false;
  rsbuild.onAfterBuild(({stats}) => void (hasErrors = stats?.hasErrors() ?? false));
  try {
    await (await rsbuild.build()).close();
  } catch (error) {
    // Rsbuild has printed the errors of a build that ran to its end.
    if (!hasErrors) throw error;
    process.exitCode = 1;
    return;
  }
  const {rootPath, distPath} = rsbuild.context;
  console.log(summary.describe(displayPath(rootPath, distPath), process.uptime()));
}
