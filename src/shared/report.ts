import {formatProblem} from './errors/format.js';
import {problemIn} from './errors/index.js';
import type {Problem} from './errors/index.js';

/** Messages, each with the pages that it is about. A fault in a layout is reported once. */
export type Messages = Map<string, Set<string>>;

/** What the steps of one build have to say: their problems, and the paths that must be watched. */
export class Report {
  readonly root: string;
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly missing = new Set<string>();
  readonly errors: Messages = new Map();
  readonly warnings: Messages = new Map();
  readonly #texts = new WeakMap<Problem, string>();

  constructor(root: string) {
    this.root = root;
  }

  error(problem: Problem | string, output?: string): void {
    this.#add(this.errors, problem, output);
  }

  warn(problem: Problem | string, output?: string): void {
    this.#add(this.warnings, problem, output);
  }

  /** Runs a step, and reports the problem that it throws, so that one bad page hides no other. */
  async attempt<T>(step: () => T | Promise<T>, output?: string): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      this.error(problemIn(error), output);
      return undefined;
    }
  }

  #add(messages: Messages, problem: Problem | string, output?: string): void {
    const text = typeof problem === 'string' ? problem : this.#textOf(problem);
    const outputs = messages.get(text) ?? new Set();
    messages.set(text, output === undefined ? outputs : outputs.add(output));
  }

  #textOf(problem: Problem): string {
    const text = this.#texts.get(problem) ?? formatProblem(problem, this.root);
    this.#texts.set(problem, text);
    return text;
  }
}
