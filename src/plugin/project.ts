import path from 'node:path';
import {requestFor} from '../shared/paths.js';
import type {Compiler} from 'webpack';
import type {Bridge} from '../loader/bridge.js';
import {ClientAudit} from './client/audit.js';
import type {Plan} from './client/plan.js';
import {isHot} from './dev/modes.js';
import type {SourceResult} from './dev/page-cache.js';
import {Emitter} from './html/emitter.js';
import type {Options} from '../shared/options.js';
import {Renderer} from '../prerender/renderer.js';
import {TemplateCompiler} from './templates/compiler.js';

const TIMEOUT = 30_000;

/** What lives as long as a compiler does, across the builds of a watch session. */
export class Project {
  readonly compiler: Compiler;
  readonly options: Options;
  readonly timeout: number;
  readonly bridge: Bridge;
  readonly renderer: Renderer;
  readonly templates: TemplateCompiler;
  readonly emitter: Emitter;
  readonly audit: ClientAudit;
  sharingFolders = new Map<string, string>();
  templateFiles = new Set<string>();
  /** The last build's plans and results, by source. They are kept only while watching. */
  plans = new Map<string, Plan>();
  results = new Map<string, SourceResult>();

  constructor(compiler: Compiler, options: Options) {
    this.compiler = compiler;
    this.options = options;
    this.timeout = options.timeout ?? TIMEOUT;
    this.bridge = {
      side: 'client',
      options,
      sources: options.sources,
      get hot() {
        return isHot(compiler);
      },
      generated: new Map(),
      sharedHalves: new Map(),
      sharingFolder: (file) => this.sharingFolders.get(file),
      isInTemplates: (file) => this.templateFiles.has(file),
    };
    this.renderer = new Renderer(this.timeout, () => ({
      root: compiler.context,
      watching: compiler.watchMode,
      nodeEnv: compiler.options.optimization.nodeEnv || undefined,
    }));
    this.templates = new TemplateCompiler(compiler, options, this.renderer);
    this.emitter = new Emitter(compiler);
    this.audit = new ClientAudit(compiler);
  }

  get providers(): string | undefined {
    const {providers} = this.options;
    return providers ? requestFor(path.resolve(this.compiler.context, providers)) : undefined;
  }

  get renderHooks(): {name: string; request: string}[] {
    return (this.options.integrations ?? []).flatMap(({name, render}) =>
      render ? [{name, request: requestFor(path.resolve(this.compiler.context, render))}] : [],
    );
  }

  /** The site's address, ending in a slash. */
  get site(): string | undefined {
    return this.options.siteUrl && new URL(this.options.siteUrl).href.replace(/\/?$/, '/');
  }

  async close(): Promise<void> {
    this.results.clear();
    await Promise.all([this.renderer.close(), this.templates.close()]);
  }
}
