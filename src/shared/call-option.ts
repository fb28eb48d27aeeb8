// Calls functions from the user's config, so that a failure is an error of the build and not a crash.
import {fail, messageOf, ProblemError} from './errors/index.js';

/** An option's name, or an integration with one of its hooks. */
type Caller = string | {integration: string; hook: string};

function refuse(caller: Caller, cause: string): never {
  return typeof caller === 'string'
    ? fail('option-failed', undefined, caller, cause)
    : fail('integration-failed', undefined, caller.integration, caller.hook, cause);
}

function explain(caller: Caller, error: unknown): never {
  if (error instanceof ProblemError) throw error;
  return refuse(caller, messageOf(error));
}

export function callOption<T>(caller: Caller, call: () => T): T {
  try {
    return call();
  } catch (error) {
    return explain(caller, error);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/** With no timer, a promise that never settles would let Node exit as if the build had succeeded. */
export async function callInTime<T>(caller: Caller, timeout: number, call: () => T): Promise<Awaited<T>> {
  const result = callOption(caller, call);
  if (!isThenable(result)) return await result;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const cause = `it gave no result within the \`timeout\` of ${timeout} ms.`;
    timer = setTimeout(() => reject(new Error(cause)), timeout);
  });
  try {
    return await Promise.race([result, late]);
  } catch (error) {
    return explain(caller, error);
  } finally {
    clearTimeout(timer);
  }
}

export async function callForHtml(caller: Caller, timeout: number, call: () => unknown): Promise<string> {
  return checkHtml(caller, await callInTime(caller, timeout, call));
}

export function checkHtml(caller: Caller, html: unknown): string {
  return typeof html === 'string' ? html : refuse(caller, 'it returned no string.');
}
