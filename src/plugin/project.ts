import path from 'node:path';
import type {Compiler} from 'webpack';
import {hreflang} from '../integrations/hreflang.js';
import {linkCheck} from '../integrations/link-check/index.js';
import {redirects} from '../integrations/redirects.js';
import {sitemap} from '../integrations/sitemap.js';
import type {Bridge} from '../loader/bridge.js';
import type {WorkerSettings} from '../prerender/protocol.js';
import {Renderer} from '../prerender/renderer.js';
import type {Integration} from '../shared/integration.js';
import type {Options} from '../shared/options.js';
import {requestFor} from '../shared/paths.js';
import type {PublicFolder} from '../site/public-files.js';
import type {IndexSettings} from '../site/site-index.js';
import {isServing} from './bundler.js';
import {Caches} from './cache/caches.js';
import {ClientAudit} from './client/audit.js';
import type {Plan} from './client/plan.js';
import {Library} from './content/library.js';
import {isHot, isProduction} from './dev/modes.js';
import {Emitter} from './write/emitter.js';
import {siteBase} from './html/public-path.js';
import {withPreset} from './preset.js';
import {hashStylesheetNames} from './stylesheet-names.js';
import {TemplateCompiler} from './templates/compiler.js';
import type {Tool} from './tool.js';

const TIMEOUT = 30_000;

/** What lives as long as a compiler does, across the builds of a watch session. */
export class Project {
  readonly compiler: Compiler;
  /** With the preset filled in. */
  readonly options: Options;
  /** As the user wrote them. */
  readonly givenOptions: Options;
  readonly tool: Tool | undefined;
  readonly timeout: number;
  /** The scheme and host of `siteUrl`. */
  readonly origin: string | undefined;
  /** The user's, and around them those that options stand for. */
  readonly integrations: Integration[];
  readonly bridge: Bridge;
  readonly renderer: Renderer;
  readonly library: Library;
  readonly templates: TemplateCompiler;
  /** Compiles what HTML and Handlebars pages need before their engines run: their data modules. */
  readonly earlyModules: TemplateCompiler;
  /** Compiles the helpers that Node cannot load, or cannot load afresh: TypeScript and ES modules. */
  readonly helperModules: TemplateCompiler;
  readonly caches: Caches;
  readonly emitter: Emitter;
  readonly audit: ClientAudit;
  sharingFolders = new Map<string, string>();
  templateFiles = new Set<string>();
  /** The last build's plans, by source. They are kept only for hot updates. */
  plans = new Map<string, Plan>();
  /** The outputs that each source last gave, by the name that its errors go under. Kept only while watching. */
  readonly lastOutputs = new Map<string, string[]>();

  constructor(compiler: Compiler, given: Options, tool?: Tool) {
    this.tool = tool;
    const options = withPreset(given, compiler.context);
    const {siteUrl, locales, checkLinks} = options;
    if (options.preset === 'site') hashStylesheetNames(compiler);
    this.compiler = compiler;
    this.options = options;
    this.givenOptions = given;
    this.timeout = options.timeout ?? TIMEOUT;
    this.origin = siteUrl && new URL(siteUrl).origin;
    this.integrations = [
      ...(locales?.length ? [hreflang(locales, this.origin)] : []),
      ...(options.integrations ?? []),
      redirects(options.redirects ?? {}),
      ...(siteUrl ? [sitemap(locales)] : []),
      ...(checkLinks ? [linkCheck(options)] : []),
    ];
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
    this.renderer = new Renderer(() => ({
      root: compiler.context,
      timeout: this.timeout,
      keeps: this.keeps,
      nodeEnv: compiler.options.optimization.nodeEnv || undefined,
    }));
    this.library = new Library(compiler, options, given, () => this.showsDrafts);
    const parts = {options, renderer: this.renderer, content: this.library, keeps: () => this.keeps};
    this.templates = new TemplateCompiler(compiler, 'templates', parts);
    this.earlyModules = new TemplateCompiler(compiler, 'early-modules', parts);
    this.helperModules = new TemplateCompiler(compiler, 'helper-modules', parts);
    this.caches = new Caches(compiler, options);
    this.emitter = new Emitter(compiler, options, tool);
    this.audit = new ClientAudit(compiler);
  }

  get keeps(): WorkerSettings['keeps'] {
    if (this.compiler.watchMode) return 'while-watching';
    return this.options.incremental && isProduction(this.compiler) ? 'on-disk' : 'never';
  }

  get showsDrafts(): boolean {
    const {compiler, options, tool} = this;
    const isDevelopment = tool
      ? tool.command === 'dev'
      : isServing(compiler) || compiler.options.mode === 'development';
    return isDevelopment || options.drafts === 'show';
  }

  get indexSettings(): IndexSettings {
    const {compiler, options} = this;
    return {
      root: compiler.context,
      base: siteBase(options.siteUrl, compiler.options.output.publicPath),
      cleanUrls: options.cleanUrls ?? false,
      locales: options.locales ?? [],
      showsDrafts: this.showsDrafts,
      checksLinks: Boolean(options.checkLinks),
    };
  }

  get publicFolders(): PublicFolder[] {
    const {publicDir} = this.options;
    return [...(publicDir ? [{name: publicDir}] : []), ...(this.tool?.publicFolders ?? [])];
  }

  get providers(): string | undefined {
    const {providers} = this.options;
    return providers ? requestFor(path.resolve(this.compiler.context, providers)) : undefined;
  }

  get renderHooks(): {name: string; request: string}[] {
    return this.integrations.flatMap(({name, render}) =>
      render ? [{name, request: requestFor(path.resolve(this.compiler.context, render))}] : [],
    );
  }

  /** Ends the worker and the templates' compilers, and forgets all results. The next build starts them again. */
  async close(): Promise<void> {
    this.caches.clear();
    const parts = [this.renderer, this.templates, this.earlyModules, this.helperModules];
    await Promise.all(parts.map((part) => part.close()));
  }
}
