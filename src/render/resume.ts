// Hands a woken island what the visitor did while it slept: typed text, the focus, and the click that woke it.
import {flushSync} from 'react-dom';
import {markedNodes} from './marks.js';
import './nested-root.js';
import {page} from './page.js';
import type {Island} from './page.js';
import {enterText} from './typed-text.js';
import type {TextField} from './typed-text.js';

type Field = TextField | HTMLSelectElement;

const FIELDS = 'input, textarea, select';

export function resume(
  island: Island,
  run: () => void,
  container: Element | undefined,
  events: Event[],
): void {
  if (!container) return run();
  // A `'use client'` component shares its parent with other content.
  const tops = island.path ? markedNodes(island.index) : [container];
  const isInside = (node: Node | null): boolean => tops.some((top) => top.contains(node));
  const follow = (node: Element): (() => Element | undefined) => follower(container, node);

  const fields = [...container.querySelectorAll<Field>(FIELDS)];
  const edits = fields
    .filter((field) => isInside(field) && isEdited(field))
    .map((field) => ({state: stateOf(field), find: fieldFollower(container, field, fields)}));
  const active = isInside(document.activeElement) ? (document.activeElement as HTMLInputElement) : undefined;
  const focused =
    active && (fields.includes(active) ? fieldFollower(container, active, fields) : follow(active));
  const {selectionStart = null, selectionEnd = null} = active ?? {};
  const kept = events.map((event) => ({event, find: follow(event.target as Element)}));

  // What the providers share, such as a query cache, may have moved on since the build. React then renders afresh.
  if (page.wrap && island.when) page.rootOptions = {onRecoverableError: console.warn};
  flushSync(run);
  page.rootOptions = undefined;

  for (const {state, find} of edits) flushSync(() => restore(find(), state));
  const field = focused?.() as HTMLInputElement | undefined;
  if (field === active) flushSync(() => field?.dispatchEvent(new FocusEvent('focusin', {bubbles: true})));
  else flushSync(() => field?.focus({preventScroll: true}));
  if (selectionStart !== null && typeof field?.selectionStart === 'number')
    field.setSelectionRange(selectionStart, selectionEnd);
  for (const {event, find} of kept) flushSync(() => replay(event, find()));
}

/** Finds a node again after the island has rendered: the same node, or what now stands at its place. */
function follower(container: Element, node: Element): () => Element {
  const path: number[] = [];
  for (let step = node; step !== container && step.parentElement; step = step.parentElement)
    path.unshift([...step.parentElement.children].indexOf(step));
  return () =>
    node.isConnected ? node : path.reduce((parent, index) => parent.children[index] ?? parent, container);
}

/** A fallback may be laid out otherwise than the island, so a field is known by its name and type. */
function fieldFollower(container: Element, field: Field, before: Field[]): () => Field | undefined {
  const isAlike = (other: Field): boolean => other.name === field.name && other.type === field.type;
  const position = before.filter(isAlike).indexOf(field);
  return () =>
    field.isConnected ? field : [...container.querySelectorAll<Field>(FIELDS)].filter(isAlike)[position];
}

const isBox = (field: Field): boolean => field.type === 'checkbox' || field.type === 'radio';

function isEdited(field: Field): boolean {
  if (field instanceof HTMLSelectElement) {
    const options = [...field.options];
    const first = field.multiple || options.some((option) => option.defaultSelected) ? undefined : options[0];
    return options.some((option) => option.selected !== (option.defaultSelected || option === first));
  }
  const {checked, defaultChecked} = field as HTMLInputElement;
  if (isBox(field)) return checked !== defaultChecked && (checked || field.type !== 'radio');
  // These two have a value of the browser's choosing when they were given none.
  const isUnset = /^(range|color)$/.test(field.type) && !field.defaultValue;
  return !isUnset && field.type !== 'file' && field.value !== field.defaultValue;
}

function stateOf(field: Field): string | boolean | boolean[] {
  if (field instanceof HTMLSelectElement) return Array.from(field.options, (option) => option.selected);
  return isBox(field) ? (field as HTMLInputElement).checked : field.value;
}

function restore(field: Field | undefined, state: ReturnType<typeof stateOf>): void {
  if (!field) return;
  if (typeof state === 'string') enterText(field as TextField, state);
  else if (typeof state === 'boolean') {
    (field as HTMLInputElement).checked = !state;
    field.click();
  } else {
    for (const option of (field as HTMLSelectElement).options) option.selected = state[option.index] ?? false;
    field.dispatchEvent(new Event('change', {bubbles: true}));
  }
}

function replay(event: Event, target: Element | undefined): void {
  if (event.type === 'submit') (target as HTMLFormElement | undefined)?.requestSubmit?.();
  else target?.dispatchEvent(new (event.constructor as typeof Event)(event.type, event));
}
