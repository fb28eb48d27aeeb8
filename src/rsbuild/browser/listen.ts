import {BUILT} from './event.js';

type Hot = {on?(event: string, listener: () => void): void};

// `render/reload.ts` waits for this message. Rsbuild has an overlay for errors, so that file need not show its own.
(import.meta.webpackHot as Hot | undefined)?.on?.(BUILT, () =>
  postMessage({type: 'rspackOk', showsErrors: true}),
);
