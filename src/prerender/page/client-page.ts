// A client component that is all of a page, as a `'use client'` page or layout is, may render the document itself.
import type {ReactNode} from 'react';
import type {Island} from './island.js';
import {toFragment, toHtml} from './react.js';
import type {Piece} from './slots.js';

/** What React hoists out of the content that the component captures. */
const HEAD_TAGS = /^(<(meta|link)\b[^>]*>|<(title|style|script)\b[^>]*>[^]*?<\/\3>)*$/;

export const isDocument = (html = ''): boolean => /^<html[\s>]/.test(html);

/** Gives the client component that is all of a shell. Tags for the head that stand before it go to `hoist`. */
export function takeWholePage(pieces: Piece[], hoist: (tags: string) => void): Island | undefined {
  const index = pieces.findIndex((piece) => typeof piece === 'object');
  const only = pieces[index];
  if (typeof only !== 'object' || only.kind !== 'content' || !only.island.component) return undefined;
  const before = (pieces.slice(0, index) as string[]).join('');
  if (pieces.slice(index + 1).some(Boolean) || !HEAD_TAGS.test(before)) return undefined;
  hoist(before);
  pieces.fill('', 0, index);
  return only.island;
}

/** As `toFragment`, but a document stays whole, with the tags that React hoists in its own head. */
export async function toFragmentOrDocument(
  node: ReactNode,
  identifierPrefix: string,
): Promise<{head: string; body: string}> {
  const html = await toHtml(node, identifierPrefix);
  const body = html.replace(/^<!DOCTYPE html>/, '');
  return isDocument(body) ? {head: '', body} : toFragment(node, identifierPrefix);
}
