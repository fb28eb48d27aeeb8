import type {ReactNode} from 'react';
import {escapeMarkup} from '../../shared/text.js';
import {createElement} from './react.js';

const MARK = 'data-jsx-page-raw';
const END = `<!--${MARK}-->`;

/** A layout may render its children itself, and write the result as text. */
const WRAPPERS = [`<template ${MARK}="">`, `${END}</template>`].flatMap((text) => [text, escapeMarkup(text)]);

/** HTML as a child. React needs an element around it, which `unwrapRawHtml` takes away. */
export function rawHtml(html: string): ReactNode {
  return createElement('template', {[MARK]: '', dangerouslySetInnerHTML: {__html: html + END}});
}

export function unwrapRawHtml(html: string): string {
  return html.includes(MARK) ? WRAPPERS.reduce((text, wrapper) => text.replaceAll(wrapper, ''), html) : html;
}
