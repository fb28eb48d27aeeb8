import {BUILT} from './event.js';

type Hot = {on?(event: string, listener: () => void): void};

// `render/reload.ts` waits for this message.
(import.meta.webpackHot as Hot | undefined)?.on?.(BUILT, () => postMessage({type: 'rspackOk'}));
