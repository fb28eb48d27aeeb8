'use client';
import {useEffect} from 'react';
import {partsOf} from './script-props.js';
import type {ScriptProps} from './script-props.js';

const started = new Map<string, Promise<Event | undefined>>();

function insert(props: ScriptProps): Promise<Event | undefined> {
  const {code, attributes} = partsOf(props);
  const script = Object.assign(document.createElement('script'), {text: code});
  for (const [name, value] of Object.entries<unknown>(attributes)) {
    if (value !== undefined && value !== null && value !== false)
      script.setAttribute(name === 'className' ? 'class' : name, value === true ? '' : (value as string));
  }
  return new Promise((resolve, reject) => {
    script.addEventListener('load', resolve);
    script.addEventListener('error', reject);
    document.body.append(script);
    if (!attributes.src) resolve(undefined);
  });
}

function whenLoaded(): Promise<unknown> {
  return new Promise((resolve) =>
    document.readyState === 'complete' ? setTimeout(resolve) : addEventListener('load', resolve),
  );
}

/** A script that runs once its component is mounted. */
export function ClientScript(props: ScriptProps): null {
  const {key} = partsOf(props);
  useEffect(() => {
    const isFirst = !started.has(key);
    if (isFirst)
      started.set(
        key,
        props.strategy === 'lazyOnload' ? whenLoaded().then(() => insert(props)) : insert(props),
      );
    void started.get(key)!.then(
      (event) => {
        if (isFirst && event) props.onLoad?.(event);
        props.onReady?.();
      },
      (event: unknown) => props.onError?.(event),
    );
  }, [key]);
  return null;
}
