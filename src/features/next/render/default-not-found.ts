import type {ReactNode} from 'react';
import {React} from '../../../prerender/page/react.js';

const MESSAGE = 'This page could not be found.';
const STYLES = [
  'body{margin:0;color:#000;background:#fff}',
  '@media (prefers-color-scheme:dark){body{color:#fff;background:#000}}',
  '#not-found{display:flex;height:100vh;align-items:center;justify-content:center;font:400 14px/49px system-ui,sans-serif}',
  '#not-found>*{margin:0;font:inherit}',
  '#not-found>h1{margin-right:20px;padding-right:23px;border-right:1px solid #8888;font-size:24px;font-weight:500}',
].join('');

/** What an app with no `not-found` shows. It looks as Next's does. */
export function defaultNotFound(): ReactNode {
  return React.createElement(
    'div',
    {id: 'not-found'},
    React.createElement('title', null, `404: ${MESSAGE}`),
    React.createElement('style', {dangerouslySetInnerHTML: {__html: STYLES}}),
    React.createElement('h1', null, '404'),
    React.createElement('h2', null, MESSAGE),
  );
}
