import type {Compiler} from 'webpack';
import {MemoryStore} from '../../cache/store.js';
import type {Config} from '../../config/config.js';
import type {Feature} from '../../core/feature.js';
import {Renderer} from '../../prerender/renderer.js';
import {modeOf} from '../bundler/modes.js';
import {Packages} from '../cache/packages.js';
import {DeferredFiles} from '../dev/deferred-files.js';
import {awaitMissingPackages} from '../dev/missing-packages.js';
import {TemplateCompiler} from '../templates/compiler.js';
import type {UserOptions} from '../templates/config.js';
import {Emitter} from '../write/emitter.js';

/** All that outlives a build: the compilers, the worker and the stores. It lasts as long as the user's compiler. */
export class Session {
  readonly compiler: Compiler;
  readonly config: Config;
  readonly features: readonly Feature[];
  readonly renderer: Renderer;
  readonly templates: TemplateCompiler;
  /** For what must run before the templates can be compiled. It starts only if a feature asks for it. */
  readonly early: TemplateCompiler;
  readonly packages = new Packages();
  readonly emitter: Emitter;
  readonly deferred: DeferredFiles;
  #memory = new MemoryStore();

  /** Call once the config is complete, and before the plugin's own rules are added to it. */
  constructor(compiler: Compiler, config: Config, features: Feature[], written: UserOptions) {
    this.compiler = compiler;
    this.config = config;
    this.features = features;
    this.renderer = new Renderer(() => ({
      root: config.root,
      timeout: config.timeout,
      react: config.tool?.framework?.react,
      keeps: modeOf(compiler, config).keeps,
      nodeEnv: compiler.options.optimization.nodeEnv || undefined,
    }));
    const services = {config, features, written, renderer: this.renderer};
    this.templates = new TemplateCompiler(compiler, 'templates', services);
    this.early = new TemplateCompiler(compiler, 'early-modules', services);
    this.emitter = new Emitter(compiler, config);
    this.deferred = new DeferredFiles(compiler, config.tool);
    awaitMissingPackages(compiler);
  }

  get memory(): MemoryStore {
    return this.#memory;
  }

  /** Ends the worker and the templates' compilers, and forgets all results. The next build starts them again. */
  async close(): Promise<void> {
    this.#memory = new MemoryStore();
    await Promise.all([this.renderer, this.templates, this.early].map((each) => each.close()));
  }
}
