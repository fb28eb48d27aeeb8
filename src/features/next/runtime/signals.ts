// What `notFound()` and its kin throw. Packages tell these from faults by Next's digests.

export interface Signal extends Error {
  digest: string;
  /** The address that a redirect leads to. */
  url?: string;
}

export const NOT_FOUND = 'NEXT_HTTP_ERROR_FALLBACK;404';
export const REDIRECT = 'NEXT_REDIRECT';
export const RENDER_AFRESH = 'NEXT_RENDER_AFRESH';

export function isSignal(error: unknown): error is Signal {
  return String((error as Partial<Signal> | undefined)?.digest).startsWith('NEXT_');
}

/** React reports what it has recovered from, with the thrown value as the cause. */
function silence(event: ErrorEvent): void {
  const error = event.error as Error | undefined;
  if (isSignal(error) || isSignal(error?.cause)) event.preventDefault();
}

export function silenceSignals(): void {
  if (typeof document === 'object') addEventListener('error', silence);
}

export function raise(digest: string, url?: string): never {
  silenceSignals();
  throw Object.assign(new Error(digest), {digest, url});
}
