import {types} from 'node:util';
import type {FinishedSite} from '../../config/integration.js';
import {bytesOf} from '../../output/sink.js';
import {callInTime} from '../../shared/call-option.js';
import {fail, problem, problemIn} from '../../shared/errors/index.js';
import type {Problem, Severity} from '../../shared/errors/index.js';
import {memoize} from '../../shared/memoize.js';
import {isProjectScript} from '../../shared/paths.js';
import {checkOutput} from '../../site/outputs.js';
import {fixedPublicPath} from '../bundler/public-path.js';
import type {PlannedPage} from '../client/entries.js';
import type {BuildContext} from './context.js';
import type {OpenOutput} from './output.js';

/** Runs the `done` hook of each feature, in order. */
export async function runDoneHooks(
  context: BuildContext,
  {files, offers, placed, pageOf, describe}: OpenOutput,
): Promise<void> {
  const {config, features, folders, report: build} = context;
  const outputs = placed.filter((output) => output.kind === 'page');
  const pages = outputs.map(describe);
  const sourcesOf = memoize(({file, modules}: PlannedPage) => {
    const own = modules.map((module) => module.file).filter(isProjectScript);
    return [...new Set([file, ...own])];
  });

  for (const feature of features.filter((each) => 'done' in each)) {
    const {name} = feature;
    const report =
      (severity: Severity) =>
      (message: string | Problem, outputs: (string | undefined)[] = [undefined]) => {
        const found =
          typeof message === 'object' && 'fix' in message
            ? message
            : problem('integration-said', undefined, name, String(message));
        for (const output of outputs) build.addAs(severity, found, output);
      };
    const site: FinishedSite = {
      pages: [...pages],
      files: () => files.names(),
      read: async (output) => files.read(output.replace(/^\//, '')),
      emit(output, content, {addedBy} = {}) {
        const owner = addedBy ?? `the integration \`${name}\``;
        try {
          const path = checkOutput(output, owner, build.root);
          if (typeof content !== 'string' && !types.isUint8Array(content))
            fail(
              'integration-failed',
              undefined,
              name,
              'done',
              `what it emits as ${path} is neither text nor bytes.`,
            );
          if (addedBy) files.add(path, content, owner);
          else files.put(path, content, owner);
          offers.want(
            offers.namedIn(typeof content === 'string' ? content : bytesOf(content).toString('latin1')),
            undefined,
          );
        } catch (error) {
          build.add(problemIn(error));
        }
      },
      warn: report('warning'),
      error: report('error'),
      sourcesOf(path) {
        const output = outputs.find((each) => each.path === path);
        const page = output && pageOf(output);
        return page ? [...sourcesOf(page), ...folders.entries] : [];
      },
      base: context.base,
      origin: config.origin,
      publicPath: fixedPublicPath(build.compilation),
      hasErrors: build.errors.length > 0 || build.compilation.errors.length > 0,
      isShard: config.shard !== undefined,
      isWatching: build.compiler.watchMode,
    };
    await build.attempt(() =>
      callInTime({integration: name, hook: 'done'}, config.timeout, () => feature.done?.(site)),
    );
  }
}
