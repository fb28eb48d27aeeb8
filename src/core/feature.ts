// The interface between the core and its features. It is private, but for the part that `Integration` shows.
import type {AssetInfo, RuleSetRule} from 'webpack';
import type {Config} from '../config/config.js';
import type {EditedPage, Integration} from '../config/integration.js';
import type {Options} from '../config/options.js';
import type {HtmlDocument} from '../html/document.js';
import type {PageAssets} from '../html/page-assets.js';
import type {Facts, LoaderHooks, Side} from '../loader/bridge/index.js';
import type {Problem} from '../shared/errors/index.js';
import type {CopiedOutput} from '../shared/outputs.js';
import type {Listed} from '../site/list-files.js';
import type {PageSource, SourceKind} from '../site/source.js';
import type {Context} from './context.js';
import type {Framework} from './framework.js';

/** Gives the features that a config asks for. They live as long as the compiler. */
export interface FeatureFactory {
  (config: Config): Feature | Feature[] | undefined;
  /** For a feature that builds the projects of another tool. */
  framework?: Framework;
  /** As a feature's, for one that is in the list. It runs before any config exists. */
  configure?: Feature['configure'];
}

export interface Feature extends Omit<Integration, 'html'>, Hooks {
  /** For one that users add: gives the options with its own defaults. `available` makes the package's integrations. */
  configure?(options: Options, site: {root: string; available: Record<string, () => Integration>}): Options;
  /** The bundler's rules for its loaders. They come after the core's, in each compiler. */
  rules?(side: Side): RuleSetRule[];
  /** Its half in the worker: a module whose default export is a `WorkerFeatureFactory`, and what that is given. */
  worker?: {module: string; settings?: unknown};
  /** Gives sources that follow rules of its own, and files to copy as those of the public folder are. */
  find?(context: Context): {sources: PageSource[]; copies: CopiedOutput[]};
  /** Gives the hooks that need a build. They count as if they were the feature's own. */
  forBuild?(context: Context): Hooks;
}

/** In the order in which a build comes to them. */
export interface Hooks extends Pick<Integration, 'done'> {
  /** Kinds of page that are not scripts. Of two that match a file, the first counts. */
  sources?: SourceKind[];
  /** Renames, adds or drops files of the `pages` option, before they get an address or a layout. */
  listed?(pages: Listed[]): Listed[];
  /** Gives the sources with more known of them, such as their content, or without some. */
  discover?(sources: readonly PageSource[]): Promise<readonly PageSource[]>;
  /** What it adds to the core's loaders, and whatever its own loaders need. They find it with `featureOf`. */
  loaders?: LoaderHooks;
  /** Whether the templates must be compiled again, though none of their files has changed. */
  invalidates?(): Promise<boolean>;
  /** Told of each bundle of templates before it runs. */
  compiled?(templates: CompiledModules): void | Promise<void>;
  /** What its half in the worker may ask, by name. */
  answers?: object;
  /** For each kind of read that its half notes: what changes when the thing that was read does. */
  fingerprints?: Record<string, (subject: string, versionOf: ModuleVersions) => Promise<string>>;
  /** When `html` runs. The default is `edit`. */
  stage?: Stage;
  /** Edits `page.document`, or gives the new HTML. */
  html?(html: string, page: FinishingPage): string | void | Promise<string | void>;
  /** Files that are published only if an output names them. */
  offer?(site: SiteOutput): Offer;
}

/** In order. Each stage sees the bytes that count for it: nothing is edited after it has been hashed. */
export const STAGES = ['urls', 'edit', 'minify', 'inline', 'hash', 'check'] as const;
export type Stage = (typeof STAGES)[number];

/** A rendered page on its way to the output. */
export interface FinishingPage extends EditedPage {
  /** Shared by all hooks, so that the page's tags are scanned again only after an edit. */
  document: HtmlDocument;
  assets: PageAssets;
  /** The `file:` URLs that the template made and wrote into the page. */
  fileUrls: string[];
  report(problem: Problem): void;
  /** Adds a file to the site for as long as this page is in it. */
  publish(file: SideFile): void;
}

export interface SideFile {
  name: string;
  content: Uint8Array;
  /** The file that it was made from, relative to the root. */
  source?: string;
}

/** Each output is scanned once, for the endings of all offers. */
export interface Offer {
  /** How its files' names end, such as `.png`. */
  endings: string[];
  /** The names of its files that some text names with the ending that stops at `end`. In doubt, one counts. */
  namesAt(text: string, end: number): string[];
  /** Makes the files that were named since the last call. Each comes with the outputs that name it. */
  make(wanted: Map<string, Set<string | undefined>>): void | Promise<void>;
}

/** The site's files, as an offer adds to them. */
export interface SiteOutput {
  /** Throws if something else is written to that place. */
  claim(path: string, owner: string): void;
  write(path: string, body: Uint8Array): void;
  /** Where a development server can wait for a file, has it made when it is asked for. Says whether that is so. */
  defer(path: string, make: () => Promise<Uint8Array>): boolean;
}

export interface CompiledModule {
  /** Empty for a package that is left to Node. */
  file: string;
  request: string;
  facts: Facts;
  imports: {request: string; module: CompiledModule}[];
}

export interface CompiledModules {
  modules: CompiledModule[];
  assets: {name: string; content: Buffer; info: AssetInfo}[];
}

/** Changes with the code of the templates' modules that these requests load. */
export type ModuleVersions = (requests: string[]) => string;
