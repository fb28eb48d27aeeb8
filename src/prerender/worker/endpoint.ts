import {types} from 'node:util';
import {kindOf} from '../../shared/encode.js';
import {fail} from '../../shared/errors/index.js';
import type {Props} from '../../site/generate.js';

/** What an endpoint's `GET` gives, as text or bytes. */
export async function callEndpoint(GET: unknown, props: Props, file: string): Promise<string | Uint8Array> {
  if (typeof GET !== 'function') fail('bad-endpoint', {file}, `is ${kindOf(GET)}, not a function`);
  const result: unknown = await GET(props);
  if (typeof result === 'string') return result;
  // A small Buffer is a view of a pool, which would be sent to the main thread whole.
  if (types.isUint8Array(result)) return new Uint8Array(result);
  if (types.isArrayBuffer(result)) return new Uint8Array(result);
  if (!(result instanceof Response)) return fail('bad-endpoint', {file}, `returned ${kindOf(result)}`);
  if (!result.ok)
    fail(
      'bad-endpoint',
      {file},
      `returned a response with the status ${result.status}, which a file cannot have`,
    );
  return new Uint8Array(await result.arrayBuffer());
}
