import {fail, messageOf} from './errors/index.js';

/** Calls a function from the user's options, so that its failure is an error of the build and not a crash. */
export function callOption<T>(option: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    return fail('option-failed', undefined, option, messageOf(error));
  }
}

/**
 * The same for a function that gives HTML, at once or later. With no timer, a promise that never settles
 * would let Node exit as if the build had succeeded.
 */
export async function callForHtml(option: string, timeout: number, call: () => unknown): Promise<string> {
  let timer: NodeJS.Timeout | undefined;
  const html = await new Promise((resolve, reject) => {
    timer = setTimeout(
      () => reject(new Error(`it gave no result within the \`timeout\` of ${timeout} ms.`)),
      timeout,
    );
    Promise.resolve(call()).then(resolve, reject);
  })
    .catch((error: unknown) => fail('option-failed', undefined, option, messageOf(error)))
    .finally(() => clearTimeout(timer));
  return typeof html === 'string' ? html : fail('option-failed', undefined, option, 'it returned no string.');
}
