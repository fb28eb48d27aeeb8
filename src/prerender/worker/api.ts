import {fileURLToPath} from 'node:url';
import {fail, problem, ProblemError} from '../../shared/errors/index.js';
import {setHost} from '../../injectors/host.js';
import type {Host} from '../../injectors/host.js';
import {encodeOptions} from '../../loader/query.js';
import type {Failure, Job, Outcome, Reads, Session, Thrown, WorkerApi} from '../protocol.js';
import {renderBatch} from './batch.js';
import {Bundle} from '../page/bundle.js';
import {Data} from './data.js';
import {currentRender, pageHost, refuseInIsland, renderPage} from '../page/index.js';
import type {PageSettings} from '../page/index.js';
import type {Rendered} from '../../shared/page-files.js';
import {createRoot, urlOfLink} from './page-root.js';
import {probe} from './probe.js';
import {fingerprint, noteRead, recording} from './reads.js';
import {Problems, SitePages} from './site-pages.js';

const data = new Data();
const pages = new SitePages(data);
let session: Session;
let bundle = new Bundle('');
let site: PageSettings;
/** The source that last ran, if its modules may hold what it read. */
let stateOwner: string | undefined;
let failJob: ((result: {failures: Failure[]}) => void) | undefined;
const strays: Thrown[] = [];

/** What the worker is doing, which decides how much is known of the site. */
let phase: 'data' | 'listing' | 'rendering' = 'data';
let listedEarly = false;

const host: Host = {
  ...pageHost,
  probing: false,
  // The browser knows no pages, and must render an island as the build did.
  link(link) {
    const current = currentRender();
    return current && !current.isInIsland ? urlOfLink(link, current, pages) : link.written;
  },
  allPages() {
    refuseInIsland('allPages');
    if (phase === 'data') fail('no-page-here', undefined, 'allPages', 'by data that the pages are made of');
    listedEarly ||= phase === 'listing';
    return pages.list(phase === 'listing' ? 'plain' : 'all');
  },
};
setHost(host);

export function toThrown(error: unknown): Thrown {
  if (!(error instanceof Error))
    return {message: `The template threw ${JSON.stringify(error) ?? String(error)}.`, stack: ''};
  return {
    message: error.name === 'Error' ? error.message : `${error.name}: ${error.message}`,
    stack: error.stack ?? '',
  };
}

/** An error from a timer or a forgotten promise fails the page that is rendering, if one is. */
export function onStrayError(error: unknown): void {
  const thrown = toThrown(error);
  const stray = {...thrown, problem: problem('stray-error', undefined, thrown.message)};
  if (failJob) failJob({failures: [{thrown: stray}]});
  else strays.push(stray);
}

function toFailures(error: unknown): Failure[] {
  if (error instanceof Problems) return error.problems.map((found) => ({problem: found}));
  if (!(error instanceof ProblemError)) return [{thrown: toThrown(error)}];
  // A problem that a template's own call caused is placed by its stack.
  return [
    error.problem.code === 'no-page-here'
      ? {thrown: {...toThrown(error), problem: error.problem}}
      : {problem: error.problem},
  ];
}

async function attempt<T>(source: string, action: () => Promise<T>): Promise<Outcome<T>> {
  // A module that keeps what one source read would hide from the next source that it depends on that too.
  if (stateOwner !== undefined && stateOwner !== source) resetModules();
  const reads: Reads = new Map();
  try {
    const guarded = (): Promise<{value: T} | {failures: Failure[]}> =>
      new Promise((resolve, reject) => {
        failJob = resolve;
        action().then((value) => resolve({value}), reject);
      });
    return {...(await recording(reads, guarded)), reads};
  } catch (error) {
    return {failures: toFailures(error), reads};
  } finally {
    failJob = undefined;
    const ownData = data.readsOf(pages.source(source));
    if ([...reads.keys()].some((key) => !ownData.has(key) && !key.startsWith('url:'))) stateOwner = source;
  }
}

function resetModules(): void {
  bundle.reset();
  stateOwner = undefined;
  listedEarly = false;
}

async function renderJob({source: id, index, output: _output, files, publicPath}: Job): Promise<Rendered> {
  const source = pages.source(id);
  const rendered = await renderPage({
    files,
    publicPath,
    settings: site,
    bundle,
    summary: () => pages.summary(source, index, data.ownPropsOf(source)),
    createRoot: (render) => createRoot(source, render, bundle, pages),
  });
  for (const url of rendered.fileUrls) noteRead(`path:${fileURLToPath(url)}`);
  return rendered;
}

export const api: WorkerApi = {
  probe: (asked) => probe(asked, host),
  async open(opened) {
    session = opened;
    if (opened.code !== bundle.code) bundle = new Bundle(opened.code);
    resetModules();
    pages.open(opened);
  },
  loadData() {
    phase = 'data';
    return data.load(session, bundle);
  },
  props: (id) =>
    attempt(id, async () => {
      const props = data.propsOf(pages.source(id));
      checkTravels(props);
      return props;
    }),
  async describe(described) {
    site = {...described, emitted: new Set(described.emitted)};
  },
  generate: (id) =>
    attempt(id, async () => {
      phase = 'listing';
      const source = pages.source(id);
      return pages.generate(source, (await bundle.load(source.request!)).getStaticPages);
    }),
  render(batch) {
    // A module may have kept a list of pages from before all were known.
    if (listedEarly) resetModules();
    phase = 'rendering';
    return renderBatch(batch, (job) => attempt(job.source, () => renderJob(job)));
  },
  fingerprints: async (keys) => new Map(keys.map((key) => [key, fingerprint(key)])),
  async drain() {
    await Promise.all(
      [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
    );
    return strays.splice(0);
  },
};

function checkTravels(props: object): void {
  const encoded = encodeOptions(props);
  if ('stuck' in encoded) fail('prop-cannot-travel', undefined, ...encoded.stuck);
}
