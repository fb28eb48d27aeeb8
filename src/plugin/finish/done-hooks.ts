import {types} from 'node:util';
import {callInTime} from '../../shared/call-option.js';
import {fail, problem, problemIn} from '../../shared/errors/index.js';
import type {Problem, Severity} from '../../shared/errors/index.js';
import type {FinishedSite, SitePage} from '../../shared/integration.js';
import {memoize} from '../../shared/memoize.js';
import {isProjectScript} from '../../shared/paths.js';
import {checkOutput} from '../../site/outputs.js';
import type {Build} from '../build.js';
import {fixedPublicPath} from '../html/public-path.js';
import type {PlannedPage} from '../prepare.js';
import type {Project} from '../project.js';
import type {SiteFiles} from './site-files.js';

interface Done {
  files: SiteFiles;
  pages: SitePage[];
  sourceOf(output: string): PlannedPage | undefined;
  /** Called with each file that a hook adds. */
  onEmit(content: string | Uint8Array): void;
}

/** Runs the `done` hook of each integration, in order. */
export async function runDoneHooks(project: Project, build: Build, done: Done): Promise<void> {
  const {integrations, timeout, origin, options, compiler, library} = project;
  const {files, pages} = done;
  const sourcesOf = memoize(({file, modules}: PlannedPage) => {
    const own = modules.map((module) => module.file).filter(isProjectScript);
    return [...new Set([file, ...own])];
  });

  for (const integration of integrations.filter((each) => 'done' in each)) {
    const {name} = integration;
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
          if (addedBy) files.claim(path, owner);
          files.put(path, content, owner);
          done.onEmit(content);
        } catch (error) {
          build.add(problemIn(error));
        }
      },
      warn: report('warning'),
      error: report('error'),
      sourcesOf(output) {
        const page = done.sourceOf(output);
        return page ? [...sourcesOf(page), ...library.collections.filesInUse()] : [];
      },
      base: project.indexSettings.base,
      origin,
      publicPath: fixedPublicPath(build.compilation),
      hasErrors: build.errors.length > 0 || build.compilation.errors.length > 0,
      isShard: options.shard !== undefined,
      isWatching: compiler.watchMode,
    };
    await build.attempt(() =>
      callInTime({integration: name, hook: 'done'}, timeout, () => integration.done?.(site)),
    );
  }
}
