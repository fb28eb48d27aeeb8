import {fail, messageOf} from '../errors/index.js';

/** Calls a function from the user's options, so that its failure is an error of the build and not a crash. */
export function callOption<T>(option: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    return fail('option-failed', undefined, option, messageOf(error));
  }
}

/** The same for a function that gives HTML, at once or later. */
export async function callForHtml(option: string, call: () => unknown): Promise<string> {
  const html = await Promise.resolve()
    .then(call)
    .catch((error: unknown) => fail('option-failed', undefined, option, messageOf(error)));
  return typeof html === 'string' ? html : fail('option-failed', undefined, option, 'it returned no string.');
}
