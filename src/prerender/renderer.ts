import {MessageChannel, Worker} from 'node:worker_threads';
import {messageOf, problem, ProblemError} from '../shared/errors/index.js';
import {ownFile} from '../shared/paths.js';
import {answerQuestions} from './answers.js';
import {BATCH_TIME} from './protocol.js';
import type {
  BuildInput,
  Method,
  Probe,
  Questions,
  Reply,
  WorkerApi,
  WorkerData,
  WorkerSettings,
} from './protocol.js';

type Argument<M extends Method> = Parameters<WorkerApi[M]>;
type Result<M extends Method> = Awaited<ReturnType<WorkerApi[M]>>;

/** These run project code, which may never end. */
const TIMED = new Set<Method>(['probe', 'loadData', 'list', 'relist', 'render']);

/** In MB. A page's garbage is short-lived, and Node's larger default only adds to peak memory. */
const YOUNG_GENERATION = 24;

/** Calls whose effects later calls rely on, in the order in which a new worker needs them again. */
const SETUP: Method[] = ['open', 'loadData', 'list', 'relist', 'describe'];

/** The thread that runs templates. It is ended when one takes too long, and replaced on the next call. */
export class Renderer {
  /** Answers the worker during a call. Each build sets its own. */
  questions?: Questions;
  readonly #settings: () => WorkerSettings & {nodeEnv?: string};
  readonly #setup = new Map<string, {method: Method; argument: unknown}>();
  #worker?: Worker;
  #needsSetup = false;
  #hasAnswered = false;
  /** The last worker died as it loaded React. Until the next build, so would any other. */
  #cannotStart = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(settings: () => WorkerSettings & {nodeEnv?: string}) {
    this.#settings = settings;
  }

  /** Calls are answered one at a time. A timeout or the worker's death is thrown as a problem. */
  call<M extends Method>(method: M, ...[argument]: Argument<M>): Promise<Result<M>> {
    const answer = this.#queue.then(async () => {
      if (this.#needsSetup && method !== 'probe' && method !== 'open' && method !== 'drain')
        await this.#repeatSetup();
      if (method === 'probe' && this.#cannotStart) return undefined;
      // The time that a worker takes to start must not count against a package.
      if (method === 'probe') await this.#send('fingerprints', []);
      const key = `${method} ${typeof argument === 'string' ? argument : ''}`;
      this.#setup.delete(key);
      if (method === 'open') this.#startBuild(argument as BuildInput);
      const result = await this.#send(method, argument);
      if (SETUP.includes(method)) this.#setup.set(key, {method, argument});
      return result;
    });
    this.#queue = answer.catch(() => {});
    return answer as Promise<Result<M>>;
  }

  probe(probe: Probe): Promise<Result<'probe'>> {
    // A package that hangs or exits as it loads will do so again in the page, where it can be named.
    return this.call('probe', probe).catch(() => undefined);
  }

  /** Starts the thread ahead of need, so that it loads React while the templates compile. */
  start(): Worker {
    if (this.#worker) return this.#worker;
    this.#hasAnswered = this.#cannotStart = false;
    const {nodeEnv, ...settings} = this.#settings();
    const {port1, port2: questions} = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    answerQuestions(port1, answered, () => this.questions!);
    const workerData: WorkerData = {...settings, questions, answered};
    const worker = new Worker(ownFile('prerender/worker/main.js'), {
      workerData,
      transferList: [questions],
      resourceLimits: {maxYoungGenerationSizeMb: YOUNG_GENERATION},
      env: nodeEnv ? {...process.env, NODE_ENV: nodeEnv} : process.env,
      // It lets the worker resolve a package as Node would from any folder.
      execArgv: ['--experimental-import-meta-resolve'],
    });
    const forget = (): void => {
      if (this.#worker === worker) this.#forget();
    };
    worker.on('error', forget).on('exit', forget).unref();
    return (this.#worker = worker);
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    this.#setup.clear();
    await worker?.terminate();
  }

  #forget(): void {
    this.#worker = undefined;
    this.#needsSetup = true;
  }

  #startBuild({sources}: BuildInput): void {
    this.#setup.delete('describe ');
    const kept = new Set<unknown>(sources.flatMap(({id, mustRun}) => (mustRun ? [id] : [])));
    for (const [key, {method, argument}] of this.#setup) {
      if (method === 'relist' || (method === 'list' && !kept.has(argument))) this.#setup.delete(key);
    }
  }

  async #repeatSetup(): Promise<void> {
    this.#needsSetup = false;
    const rank = ([, {method}]: [string, {method: Method}]): number => SETUP.indexOf(method);
    for (const [key, call] of [...this.#setup].toSorted((a, b) => rank(a) - rank(b))) {
      this.#setup.delete(key);
      await this.#send(call.method, call.argument);
      this.#setup.set(key, call);
    }
  }

  #send(method: Method, argument: unknown): Promise<unknown> {
    const worker = this.start();
    const {timeout} = this.#settings();
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const settle = (finish: () => void): void => {
        clearTimeout(timer);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit).unref();
        finish();
      };
      const onTimeout = (): void => {
        this.#forget();
        void worker.terminate();
        settle(() => reject(new ProblemError(problem('timeout', undefined, timeout))));
      };
      const onError = (error: unknown): void => {
        this.#cannotStart = !this.#hasAnswered;
        const code = this.#cannotStart ? 'react-unloadable' : 'worker-died';
        settle(() => reject(new ProblemError(problem(code, undefined, messageOf(error)))));
      };
      const onExit = (code: number): void => onError(`it exited with code ${code}`);
      const onMessage = (reply: Reply): void => {
        this.#hasAnswered = true;
        settle(() =>
          'crash' in reply ? reject(Object.assign(new Error(), reply.crash)) : resolve(reply.result),
        );
      };
      // The last page of a batch may start late, and still gets all of its time.
      if (TIMED.has(method)) timer = setTimeout(onTimeout, Math.min(timeout + BATCH_TIME, 2 ** 31 - 1));
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).ref();
      worker.postMessage({method, argument});
    });
  }
}
