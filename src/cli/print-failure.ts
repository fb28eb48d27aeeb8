import {messageOf, ProblemError} from '../shared/errors/index.js';
import {formatProblem} from '../shared/format-problem.js';

/** Prints what went wrong. Only a programming error comes with its stack. */
export function printFailure(error: unknown): void {
  if (error instanceof ProblemError) console.error(formatProblem(error.problem, process.cwd()));
  else
    console.error(error instanceof TypeError || error instanceof ReferenceError ? error : messageOf(error));
}
