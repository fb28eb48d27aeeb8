import {fileURLToPath} from 'node:url';
import {fail, ProblemError} from '../../../errors/index.js';
import {setHost} from '../../../injectors/host.js';
import type {Host} from '../../../injectors/host.js';
import {encodeOptions} from '../../../loader/query.js';
import type {Failure, Job, Outcome, Reads, Rendered, Session, Site, Thrown, WorkerApi} from '../protocol.js';
import {Bundle} from './bundle.js';
import {Data} from './data.js';
import {PageRender} from './page-render.js';
import {createRoot} from './page-root.js';
import {probe} from './probe.js';
import {fingerprint, noteRead, recording} from './reads.js';
import {Problems, SitePages} from './site-pages.js';

const data = new Data();
const pages = new SitePages(data);
let session: Session;
let bundle = new Bundle('');
let site: Omit<Site, 'emitted'> & {emitted: Set<string>};
let current: PageRender | undefined;
/** The source that last ran, if its modules may hold what it read. */
let stateOwner: string | undefined;
let failJob: ((error: unknown) => void) | undefined;
const strays: Thrown[] = [];

const rendering = (): PageRender => current ?? fail('no-current-page', undefined);
let listedEarly = false;

const host: Host = {
  probing: false,
  island: (props, nested) => rendering().island(props, nested),
  tags: (tag, props) => rendering().tags.forFiles(tag, {...props}),
  bundle: (props) => rendering().tags.forBundle({...props}),
  currentPage: () => rendering().page,
  allPages() {
    listedEarly ||= !current;
    return pages.list(current ? 'all' : 'plain');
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
  if (failJob) failJob(error);
  else strays.push(toThrown(error));
}

function toFailures(error: unknown): Failure[] {
  if (error instanceof Problems) return error.problems.map((problem) => ({problem}));
  return [error instanceof ProblemError ? {problem: error.problem} : {thrown: toThrown(error)}];
}

async function attempt<T>(source: string, action: () => Promise<T>): Promise<Outcome<T>> {
  // A module that keeps what one source read would hide from the next source that it depends on that too.
  if (stateOwner !== undefined && stateOwner !== source) resetModules();
  const reads: Reads = new Map();
  try {
    const guarded = (): Promise<T> =>
      new Promise((resolve, reject) => void action().then(resolve, (failJob = reject)));
    return {value: await recording(reads, guarded), reads};
  } catch (error) {
    return {failures: toFailures(error), reads};
  } finally {
    failJob = current = undefined;
    const ownData = data.readsOf(pages.source(source));
    if ([...reads.keys()].some((key) => !ownData.has(key) && !key.startsWith('url:'))) stateOwner = source;
  }
}

function resetModules(): void {
  bundle.reset();
  stateOwner = undefined;
  listedEarly = false;
}

async function renderPage(job: Job): Promise<Rendered> {
  const source = pages.source(job.source);
  const {publicPath, scripts, styles} = job;
  const render = (current = new PageRender(
    job,
    {...pages.summary(source, job.index), publicPath, scripts, styles},
    site,
  ));
  const {html, outline} = await render.render(await createRoot(source, render, bundle, pages));
  // Only now is it known that the page has no island, and its template may have written `scripts` anywhere.
  if (job.need === 'with-islands' && !render.records.length)
    return renderPage({...job, need: 'never', scripts: job.parentScripts});
  const fileUrls = html.includes('file:')
    ? [...bundle.fileUrls].filter((url) => html.includes(url.replace(/[&'].*/, '')))
    : [];
  for (const url of fileUrls) noteRead(`path:${fileURLToPath(url)}`);
  return {html, outline, fileUrls, warnings: render.warnings};
}

export const api: WorkerApi = {
  probe: (asked) => probe(asked, host),
  async open(opened) {
    session = opened;
    if (opened.code !== bundle.code) bundle = new Bundle(opened.code);
    resetModules();
    pages.open(opened);
  },
  loadData: () => data.load(session, bundle),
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
      const source = pages.source(id);
      return pages.generate(source, (await bundle.load(source.request!)).getStaticPages);
    }),
  render(job) {
    // A module may have kept a list of pages from before all were known.
    if (listedEarly) resetModules();
    return attempt(job.source, () => renderPage(job));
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
