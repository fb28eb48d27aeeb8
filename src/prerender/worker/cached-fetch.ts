// Sends a `fetch` with `cache: 'force-cache'` once a build.
import {shortHash} from '../../shared/hash.js';

const responses = new Map<string, Promise<() => Response>>();

/** Call at the start of each build. */
export function forgetResponses(): void {
  responses.clear();
}

/** A body can be read once, so each caller gets a response of its own. */
async function keep(response: Response): Promise<() => Response> {
  const {status, statusText, headers, url, redirected} = response;
  const body = response.body && (await response.arrayBuffer());
  return () =>
    Object.defineProperties(new Response(body, {status, statusText, headers}), {
      url: {value: url},
      redirected: {value: redirected},
    });
}

export function cacheFetches(): void {
  const send = globalThis.fetch;
  globalThis.fetch = async function fetch(input, options) {
    // Node loads its client for HTTP when `Request` is first named.
    const mode = options?.cache ?? (typeof input === 'object' && 'cache' in input ? input.cache : undefined);
    if (mode !== 'force-cache') return send(input, options);
    const request = new Request(input, options);
    const body = request.body && shortHash(Buffer.from(await request.clone().arrayBuffer()));
    const key = JSON.stringify([request.method, request.url, request.redirect, [...request.headers], body]);
    if (!responses.has(key)) {
      const sent = send(request).then(keep);
      responses.set(key, sent);
      // A caller that tries again after a failure must reach the server.
      const forget = (): void => void responses.delete(key);
      sent.then((copy) => (copy().status >= 500 || copy().status === 429) && forget(), forget);
    }
    return (await responses.get(key)!)();
  };
}
