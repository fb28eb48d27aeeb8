import {buildHost} from './host.js';

/** A result lasts for as long as its module does. */
export function unstable_cache<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const known = new Map<string, Result>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!known.has(key)) known.set(key, compute(...args));
    return known.get(key)!;
  };
}

/** All that a page shows is fixed by the build, with `'use cache'` or without, so these have nothing to decide. */
export function cacheLife(): void {}
export function cacheTag(): void {}

const refused = (name: string) => (): void => buildHost()!.readRequest(`\`${name}()\``);

export const unstable_noStore = refused('unstable_noStore');
export const revalidatePath = refused('revalidatePath');
export const revalidateTag = refused('revalidateTag');
export const updateTag = refused('updateTag');
export const refresh = refused('refresh');
