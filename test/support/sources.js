// Source text for test sites. `SECRET` marks what must reach no emitted file.

export const IMPORTS = `import {Module, Scripts, Styles} from 'jsx-page-loader/injectors'; import {hydrate, render} from 'jsx-page-loader/render';`;

/** A page's file. `top` starts on line 2. */
export function page(body, {top = '', props = '', locals = '', head = '', foot = '<Scripts />'} = {}) {
  return `${IMPORTS}
${top}
export default function Page(${props}) {
  ${locals}
  return <html><head><meta charSet="utf-8" />${head}<Styles /></head><body>${body}${foot}</body></html>;
}
`;
}

export const rendered = (children, id = 'app') =>
  `<div id="${id}"><Module onLoad={render('${id}')}>${children}</Module></div>`;
export const hydrated = (children, id = 'app') =>
  `<div id="${id}"><Module hydratable onLoad={hydrate('${id}')}>${children}</Module></div>`;
export const island = (children, props = '') => `<Module hydratable ${props}>${children}</Module>`;

export const USE_COUNTER = `import Counter from '@/Counter';`;
export const COUNTER = {
  'Counter.jsx': `import {useEffect, useState} from 'react';
export default function Counter({id = 'c', start = 0}) {
  const [value, setValue] = useState(start);
  const [live, setLive] = useState(false);
  useEffect(() => setLive(true), []);
  return <button id={id} data-live={live || undefined} onClick={() => setValue((n) => n + 1)}>Count {value}</button>;
}
`,
};

/** A one-pixel image. Bytes after its end make each `name` a file with its own hash. */
export function image(name = '') {
  return Buffer.concat([
    Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64'),
    Buffer.from(name),
  ]);
}

export const RED = 'rgb(255, 0, 0)';
export const BLUE = 'rgb(0, 0, 255)';
