import type {HtmlDocument} from './html-document.js';
import type {Tag} from './tags.js';

/** The tags inside `<template>` and `<noscript>`, which load nothing in a browser that runs scripts. */
export function inertTags(document: HtmlDocument): Set<Tag> {
  const inert = new Set<Tag>();
  let depth = 0;
  document.find((tag) => {
    if (tag.name === 'template' || tag.name === 'noscript') depth = Math.max(0, depth + (tag.isEnd ? -1 : 1));
    else if (depth) inert.add(tag);
    return false;
  });
  return inert;
}
