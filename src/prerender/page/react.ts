import {PassThrough} from 'node:stream';
import type * as ReactTypes from 'react';
import type * as Server from 'react-dom/server';
import type * as Static from 'react-dom/static';
import {requirePeer} from '../../shared/require-lazily.js';
import {settings} from '../worker/settings.js';

const load = (name: string): unknown => requirePeer(settings.root, name, 'Rendering pages');

/** The project's own React, which the templates use too. */
export const React = load('react') as typeof ReactTypes;

const isReact18 = React.version.startsWith('18.');
const renderer = load(isReact18 ? 'react-dom/server' : 'react-dom/static');

type Factory = (type: unknown, props: {children?: unknown} | null, ...rest: unknown[]) => unknown;

function flatten(children: unknown): unknown[] {
  if (Array.isArray(children)) return children.flatMap(flatten);
  const isFragment = React.isValidElement<{children?: unknown}>(children) && children.type === React.Fragment;
  return isFragment ? flatten(children.props.children) : [children];
}

function titleText(children: unknown): unknown {
  const parts = flatten(children).filter(
    (part) => part !== null && part !== undefined && typeof part !== 'boolean',
  );
  return parts.some((part) => typeof part === 'object') ? children : parts.join('');
}

/** React renders a `<title>` with several children as empty, so its factories are taught to join them. */
function joinTitles(exports: Record<string, Factory | undefined>, name: string): void {
  const original = exports[name];
  if (!original) return;
  exports[name] = (type, props, ...rest) => {
    if (type !== 'title') return original(type, props, ...rest);
    if (name === 'createElement')
      return original(type, props, titleText(rest.length ? rest : props?.children));
    const joined = {...props, children: titleText(props?.children)};
    // A single text is no static list, which the development runtime would check.
    if (name === 'jsxDEV') return original(type, joined, rest[0], false, ...rest.slice(2));
    return (name === 'jsxs' ? exports.jsx! : original)(type, joined, ...rest);
  };
}

for (const [request, names] of [
  ['react', ['createElement']],
  ['react/jsx-runtime', ['jsx', 'jsxs']],
  ['react/jsx-dev-runtime', ['jsxDEV']],
] as const) {
  for (const name of names) joinTitles(load(request) as Record<string, Factory>, name);
}

/** Renders a tree to complete HTML. An error anywhere in it rejects, even under `Suspense`. */
export function toHtml(node: ReactTypes.ReactNode, identifierPrefix: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const collect = (stream: NodeJS.ReadableStream): void => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      stream.on('end', () => {
        const html = Buffer.concat(chunks).toString();
        // React 18 pads with NUL where a multibyte character meets the end of its buffer.
        resolve(isReact18 ? html.replaceAll('\0', '') : html);
      });
    };
    // Any smaller chunk size would send a large boundary as its fallback and a script.
    const options = {identifierPrefix, progressiveChunkSize: Infinity, onError: reject};
    if (isReact18) {
      const stream = (renderer as typeof Server).renderToPipeableStream(node, {
        ...options,
        onAllReady: () => collect(stream.pipe(new PassThrough())),
      });
    } else {
      (renderer as typeof Static)
        .prerenderToNodeStream(node, options)
        .then(({prelude}) => collect(prelude), reject);
    }
  });
}

/** Renders part of a page as a root of its own. `head` holds the tags that React hoists, which in SVG it does not. */
export async function toFragment(
  node: ReactTypes.ReactNode,
  identifierPrefix: string,
  isSvg = false,
): Promise<{head: string; body: string}> {
  const content = isSvg ? React.createElement('svg', null, node) : node;
  const html = await toHtml(
    React.createElement('html', null, React.createElement('body', null, content)),
    identifierPrefix,
  );
  const [before = '', head = ''] = /^[^]*?<html>(?:<head>([^]*?)<\/head>)?<body>/.exec(html) ?? [];
  const body = html.slice(before.length, html.lastIndexOf('</body>'));
  return {
    head,
    body: isSvg ? body.slice(body.indexOf('<svg>') + '<svg>'.length, body.lastIndexOf('</svg>')) : body,
  };
}
