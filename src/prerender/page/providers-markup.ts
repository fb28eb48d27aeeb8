// `providers` wraps the template, `<html>` and all, so that the page's own component sees them too. What they
// render themselves, such as a wrapper or a script, belongs inside `<body>`, and is moved there.
import type {ReactNode} from 'react';
import {HtmlDocument} from '../../html/document.js';
import {fail} from '../../shared/errors/index.js';
import {createElement, fragment} from './react.js';
import {SECRET} from './slots.js';

const EDGE = `<template data-edge="${SECRET}"></template>`;
const edge = (): ReactNode => createElement('template', {'data-edge': SECRET});

/** Marks where some content starts and ends. */
export const withEdges = (content: ReactNode): ReactNode => fragment(edge(), content, edge());

/** The HTML between the edges. */
export const insideEdges = (html: string): string => html.split(EDGE)[1] ?? '';

/** `html` has one pair of edges around the providers, and one around the template. */
export function moveIntoBody(html: string): string {
  const [start = '', before = '', template = '', after = '', end] = html.split(EDGE);
  if (end === undefined) fail('providers-drop-children', undefined);
  const document = new HtmlDocument(template);
  const first = document.find(() => true);
  // React 19 has done the work where nothing stands around `<html>` but other tags beside it.
  const body =
    first && /^(html|head|body)$/.test(first.name) ? document.find(({name}) => name === 'body') : undefined;
  if (!body) return start + before + template + after + end;

  const closing = after ? document.find(({name, isEnd}) => name === 'body' && isEnd) : undefined;
  // Inside a wrapper `<html>` is a tag like any other to React, which then hoists tags to the very start.
  const isHoisted = first!.name === 'html';
  const insert = (offset: number, text: string) => ({start: offset, end: offset, text});
  document.edit([
    insert(document.topOfHead(), isHoisted ? start.replace(/^<!DOCTYPE html>/, '') : ''),
    insert(body.end, before),
    insert(closing?.start ?? template.length, after),
  ]);
  return (isHoisted ? '' : start) + document.html + end;
}
