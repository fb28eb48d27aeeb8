import {buildHost} from './host.js';

export {ImageResponse} from './og.js';

export class NextResponse extends Response {}

export class NextRequest extends Request {
  readonly nextUrl = new URL(this.url);
}

export const connection = async (): Promise<void> => buildHost()!.readRequest('`connection()`');
export const after = (): void => buildHost()!.readRequest('`after()`');
