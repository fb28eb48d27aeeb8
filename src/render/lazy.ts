import {ownContainer, whenParsed} from './page.js';
import type {IslandCode, Placed} from './page.js';
import {eager} from './start.js';
import type {Starter} from './start.js';

/** Fetches an island's code when its `when` comes true. */
export function lazy(load: () => Promise<IslandCode>): Starter {
  return (placed) => wait(placed, () => void load().then((code) => eager(code)(placed)));
}

function wait({when = 'load', index}: Placed, action: () => void): void {
  if (when === 'load') action();
  else if (when === 'idle') whenIdle(action);
  else if (when === 'visible') whenParsed(() => whenVisible(index, action));
  else whenMatching(matchMedia(when), action);
}

function whenIdle(action: () => void): void {
  // Safari has no requestIdleCallback, and a busy page may never be idle.
  if (typeof requestIdleCallback === 'function') requestIdleCallback(action, {timeout: 2000});
  else setTimeout(action, 200);
}

function whenMatching(query: MediaQueryList, action: () => void): void {
  if (query.matches) action();
  else query.addEventListener('change', action, {once: true});
}

function whenVisible(index: number, action: () => void): void {
  const container = ownContainer(index) ?? parentOfMark(index);
  if (!container) throw new Error(`jsx-page-loader: island ${index} is no longer in the page.`);
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    action();
  });
  // A container with `display: contents` has no box of its own.
  for (const element of [container, ...container.children]) observer.observe(element);
}

/** An island with `onLoad` has no container of ours, so a comment marks its place. */
function parentOfMark(index: number): Element | null {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) {
    if (comments.currentNode.nodeValue === `island ${index}`) return comments.currentNode.parentElement;
  }
  return null;
}
