import {page} from './page.js';

export type TextField = HTMLInputElement | HTMLTextAreaElement;

/** The other kinds of input have a value though nobody gave them one. */
const TEXT_FIELDS = 'textarea,input:not([type=checkbox],[type=radio],[type=file],[type=range],[type=color])';

/** Tells React what was typed into an eager island before it ran, which its next render would otherwise erase. */
export function keepTypedText(): void {
  page.beforeHydrating = noteTypedText;
}

function noteTypedText(container: Element): () => void {
  // The container of a `'use client'` component is no real element, and `resume` sees to its fields.
  const fields = [...(container.querySelectorAll?.<TextField>(TEXT_FIELDS) ?? [])];
  const typed = fields
    .filter((field) => field.value !== field.defaultValue)
    .map((field) => [field, field.value] as const);
  return () => {
    for (const [field, text] of typed) {
      // Any input event has React finish hydrating at once.
      announce(field);
      enterText(field, text);
    }
  };
}

/** React calls `onChange` only for a value that differs from the last one that a script assigned. */
export function enterText(field: TextField, text: string): void {
  field.value = text ? '' : '0';
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', text, field);
  announce(field);
}

function announce(field: Element): void {
  field.dispatchEvent(new Event('input', {bubbles: true}));
}
