// A development server's answer for an address with no page, which waits for one to be made.
import type {IncomingMessage, ServerResponse} from 'node:http';

export const NOT_FOUND_PAGE = '<!DOCTYPE html><title>Not found</title><p>The site has no such page.</p>';

/** A request with this header is the page's own poll. A 404 for each would fill the browser's console. */
const ASKS_AGAIN = 'x-jsx-page-loader-waiting';

const WAIT = `<script>setInterval(async () => {
  const response = await fetch(location.href, {headers: {accept: 'text/html', '${ASKS_AGAIN}': '1'}, cache: 'no-store'}).catch(() => {});
  if (response?.status === 200) location.reload();
}, 1000)</script>`;

export function answerAndWait(
  {headers}: IncomingMessage,
  response: ServerResponse,
  page: string = NOT_FOUND_PAGE,
): void {
  if (headers[ASKS_AGAIN]) return void response.writeHead(204, {'cache-control': 'no-store'}).end();
  // In the body it could upset an island that hydrates there.
  const html = page.replace(/<\/head>|$/i, (end) => WAIT + end);
  response.writeHead(404, {'content-type': 'text/html; charset=utf-8'}).end(html);
}
