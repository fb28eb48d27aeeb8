// Sends the equal requests of one page once.

type Init = RequestInit & {next?: {revalidate?: number | false}};

const sent = new Map<string, Promise<Response>>();
let refuse: ((feature: string) => void) | undefined;

/** Gives the function that starts a new page. `readRequest` is told of a request that Next would send for each visitor. */
export function watchFetch(readRequest: (feature: string) => void): () => void {
  if (!refuse) globalThis.fetch = once(globalThis.fetch);
  refuse = readRequest;
  sent.clear();
  return () => sent.clear();
}

function once(send: typeof fetch): typeof fetch {
  return async (input, init?: Init) => {
    if (init?.cache === 'no-store' || init?.next?.revalidate === 0) refuse!('A `fetch` that is never cached');
    const isRead = /^(GET|HEAD)$/i.test(init?.method ?? (input instanceof Request ? input.method : 'GET'));
    // As in Next, a signal opts out.
    if (!isRead || init?.signal) return send(input, init);
    const {url, method, headers, redirect, credentials, cache} = new Request(input, init);
    const key = JSON.stringify([url, method, [...headers], redirect, credentials, cache]);
    if (!sent.has(key)) sent.set(key, send(input, init));
    return (await sent.get(key)!).clone();
  };
}
