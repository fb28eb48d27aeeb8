import {createHash} from 'node:crypto';
import {escapeMarkup} from '../shared/text.js';

/** It is the same in every page, so that one hash allows it. The target's own fragment wins, as over HTTP. */
const SCRIPT =
  'const to=new URL(document.links[0].href);to.search=[to.search,location.search].map(q=>q.slice(1)).filter(Boolean).join("&");to.hash=to.hash||location.hash;location.replace(to)';

/** The script keeps the query and the fragment. Where it cannot run, the `refresh` still leads on. */
export function writeRedirectPage(url: string, origin: string, hasPolicy: boolean): string {
  const target = escapeMarkup(url);
  const canonical = escapeMarkup(url.startsWith('/') ? origin + url : url);
  const policy = hasPolicy
    ? `<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'; object-src 'none'; base-uri 'self'">`
    : '';
  const head = `<meta charset="utf-8">${policy}<title>Moved to ${target}</title><meta http-equiv="refresh" content="0; url=${target}"><link rel="canonical" href="${canonical}"><meta name="robots" content="noindex">`;
  return `<!DOCTYPE html><html lang="en"><head>${head}</head><body><p>This page has moved to <a href="${target}">${target}</a>.</p><script>${SCRIPT}</script></body></html>`;
}
