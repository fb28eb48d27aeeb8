import {randomUUID} from 'node:crypto';
import {PassThrough} from 'node:stream';
import type * as ReactTypes from 'react';
import type * as Server from 'react-dom/server';
import type * as Static from 'react-dom/static';
import {inlineBoundaries} from './inline-boundaries.js';
import {loadReactFile} from './react-files.js';

/** The project's own React, which the templates use too. */
export const React = loadReactFile('react') as typeof ReactTypes;

const isReact18 = React.version.startsWith('18.');
const renderer = loadReactFile(isReact18 ? 'react-dom/server' : 'react-dom/static');

/** React's own functions, from before `watch-react.ts` wraps them. The renderer's own work goes unseen. */
export const {createElement, useContext} = React;

export const fragment = (...children: ReactTypes.ReactNode[]): ReactTypes.ReactElement =>
  createElement(React.Fragment, null, ...children);

/** Renders a tree to complete HTML. An error in it rejects, even under `Suspense`, unless it has `isLeftToBrowser`. */
export function toHtml(node: ReactTypes.ReactNode, identifierPrefix: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const collect = (stream: NodeJS.ReadableStream): void => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      stream.on('end', () => {
        const html = Buffer.concat(chunks).toString();
        // React 18 pads with NUL where a multibyte character meets the end of its buffer.
        resolve(isReact18 ? html.replaceAll('\0', '') : inlineBoundaries(html));
      });
    };
    const onError = (error: unknown): string | void => {
      const {isLeftToBrowser, digest} = Object(error) as {isLeftToBrowser?: boolean; digest?: string};
      return isLeftToBrowser ? digest : reject(error);
    };
    // Any smaller chunk size would send a large boundary as its fallback and a script.
    const options = {identifierPrefix, progressiveChunkSize: Infinity, onError};
    if (isReact18) {
      const stream = (renderer as typeof Server).renderToPipeableStream(node, {
        ...options,
        onShellError: reject,
        onAllReady: () => collect(stream.pipe(new PassThrough())),
      });
    } else {
      (renderer as typeof Static)
        .prerenderToNodeStream(node, options)
        .then(({prelude}) => collect(prelude), reject);
    }
  });
}

/** No text of a user's can pass for the tag that has it. */
const BODY_ID = randomUUID();

/** Renders part of a page as a root of its own. `head` holds the tags that React hoists, which in SVG it does not. */
export async function toFragment(
  node: ReactTypes.ReactNode,
  identifierPrefix: string,
  isSvg = false,
): Promise<{head: string; body: string}> {
  const content = isSvg ? createElement('svg', null, node) : node;
  const html = await toHtml(
    createElement('html', null, createElement('body', {id: BODY_ID}, content)),
    identifierPrefix,
  );
  const [before = '', after = ''] = html.split(`<body id="${BODY_ID}">${isSvg ? '<svg>' : ''}`);
  return {
    head: before.replace(/^(<!DOCTYPE html>)?<html>(<head>)?|<\/head>$/g, ''),
    body: after.slice(0, -`${isSvg ? '</svg>' : ''}</body></html>`.length),
  };
}
