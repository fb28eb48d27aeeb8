import {problemIn, severityOf} from './errors/index.js';
import type {Location, Problem, Severity} from './errors/index.js';
import {formatPlaces, formatProblem} from './format-problem.js';
import {limits} from './limits.js';

/** A problem, with all the pages and places that have it. */
interface Fault {
  severity: Severity;
  /** Text is a message of the bundler's, or an integration's. */
  problem: Problem | string;
  outputs: Set<string>;
  places: Map<string, Location>;
}

interface Message {
  severity: Severity;
  text: string;
  outputs: Set<string>;
}

/** What the stages of one build report: their problems, and the paths that must be watched. */
export class Report {
  readonly root: string;
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  readonly missing = new Set<string>();
  readonly #faults = new Map<string, Fault>();
  readonly #allow: readonly string[];

  constructor(root: string, allow: readonly string[] = []) {
    this.root = root;
    this.#allow = allow;
  }

  get errors(): Fault[] {
    return [...this.#faults.values()].filter(({severity}) => severity === 'error');
  }

  /** Reports a problem at the level that the catalogue gives it. Text is an error of the bundler's. */
  add(problem: Problem | string, output?: string): void {
    this.addAs(
      typeof problem === 'string' ? 'error' : severityOf(problem.code, this.#allow),
      problem,
      output,
    );
  }

  /** For what the bundler, an integration or an option has given its severity. */
  addAs(severity: Severity, problem: Problem | string, output?: string): void {
    const key = severity + (typeof problem === 'string' ? problem : problem.what + problem.fix);
    const fault = this.#faults.get(key) ?? {severity, problem, outputs: new Set(), places: new Map()};
    this.#faults.set(key, fault);
    if (output !== undefined) fault.outputs.add(output);
    const at = typeof problem === 'string' ? undefined : problem.at;
    if (at) fault.places.set(`${at.file}:${at.line}:${at.column}:${at.text}`, at);
  }

  /** Runs a step, and reports the problem that it throws, so that one bad page hides no other. */
  async attempt<T>(step: () => T | Promise<T>, output?: string): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      this.add(problemIn(error), output);
      return undefined;
    }
  }

  textOf({problem, places}: Fault): string {
    if (typeof problem === 'string') return problem;
    const [at, ...others] = places.values();
    return formatProblem({...problem, at}, this.root, formatPlaces(others, this.root));
  }

  /** The report as it is printed. Past the cap, the faults of a name are only counted. */
  messages(): Message[] {
    const messages: Message[] = [];
    const counts = new Map<string, {severity: Severity; name: string; count: number}>();
    for (const fault of this.#faults.values()) {
      const {severity, problem, outputs} = fault;
      const name = typeof problem === 'string' ? 'from the bundler' : `(${problem.code})`;
      const tally = counts.get(severity + name) ?? {severity, name, count: 0};
      counts.set(severity + name, tally);
      if (++tally.count <= limits.faults.most) messages.push({severity, text: this.textOf(fault), outputs});
    }
    for (const {severity, name, count} of counts.values()) {
      const text = `Only ${limits.faults.most} of ${count} such ${severity}s are shown. ${name}`;
      if (count > limits.faults.most) messages.push({severity, text, outputs: new Set()});
    }
    return messages;
  }
}
