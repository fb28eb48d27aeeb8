import type {ReactNode} from 'react';
import {buildHost} from './host.js';

export class ImageResponse extends Response {
  constructor(element: ReactNode, options: ResponseInit = {}) {
    // Drawn at once, so that a fault is placed at the call.
    const drawing = buildHost()!.drawImage(element, options);
    const body = new ReadableStream({
      async start(controller) {
        controller.enqueue(await drawing);
        controller.close();
      },
    });
    super(body, {status: options.status, headers: {'content-type': 'image/png'}});
  }
}
