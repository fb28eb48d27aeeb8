import {messageOf, ProblemError, ProblemList} from '../../shared/errors/index.js';
import {moduleUrl} from '../protocol.js';
import type {Failure, Thrown} from '../protocol.js';

const MOST_CAUSES = 5;

export function toThrown(error: unknown): Thrown {
  if (!(error instanceof Error)) {
    const value = typeof error === 'string' ? JSON.stringify(error) : messageOf(error);
    return {message: `The template threw ${value}.`, stack: ''};
  }
  const lines = [headline(error)];
  for (let causes = causesOf(error); causes.length && lines.length <= MOST_CAUSES;) {
    const [cause, ...others] = causes;
    lines.push(`Caused by: ${headline(cause)}`);
    causes = [...causesOf(cause), ...others];
  }
  return {message: lines.join('\n'), stack: typeof error.stack === 'string' ? error.stack : ''};
}

function headline(error: unknown): string {
  if (!(error instanceof Error)) return messageOf(error);
  return error.name === 'Error' ? messageOf(error.message) : `${error.name}: ${messageOf(error.message)}`;
}

function causesOf(error: unknown): unknown[] {
  if (!(error instanceof Error)) return [];
  const several = error instanceof AggregateError ? Array.from<unknown>(error.errors) : [];
  return error.cause === undefined ? several : [error.cause, ...several];
}

export function toFailures(error: unknown): Failure[] {
  if (error instanceof ProblemList) return error.problems.map((problem) => ({problem}));
  if (!(error instanceof ProblemError)) return [{thrown: toThrown(error)}];
  const {problem} = error;
  // A problem that a template's own call caused is placed by its stack.
  const isFromCall = !problem.at && error.stack?.includes(moduleUrl(''));
  return [isFromCall ? {thrown: {...toThrown(error), problem}} : {problem}];
}
