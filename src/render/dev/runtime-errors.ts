// Collects the errors that happen only in the browser.
import {originalPositionFor, TraceMap} from '@jridgewell/trace-mapping';

const MOST_ERRORS = 5;
const FRAMES_SHOWN = 5;
const FRAME = /((?:https?|webpack(?:-internal)?):\/\/\S+?):(\d+):(\d+)\)?$/gm;
const FOREIGN = /node_modules|(webpack|rspack)\/(runtime|bootstrap)|\/dist\/(render|shared)\//;

const errors = new Map<string, Promise<string>>();
let onChange = (): void => {};

/** Calls `changed` whenever `describeErrors` has something else to say. */
export function watchErrors(changed: () => void): void {
  onChange = changed;
  // An event with no error is a notice, such as a ResizeObserver's, or comes from a script of another origin.
  addEventListener('error', (event) => (event.error ? addUnlessHandled(event, event.error) : undefined));
  addEventListener('unhandledrejection', (event) => addUnlessHandled(event, event.reason));
}

/** The page's own listeners run after this one. An error that one of them keeps from the console is no fault. */
function addUnlessHandled(event: Event, error: unknown): void {
  setTimeout(() => event.defaultPrevented || addError(error));
}

export function addError(error: unknown): void {
  const {stack = ''} = error instanceof Error ? error : {};
  const message = messageOf(error);
  if (errors.has(message) || errors.size >= MOST_ERRORS || /-extension:\/\//.test(stack)) return;
  errors.set(message, explain(message, stack));
  onChange();
}

export function clearErrors(): void {
  errors.clear();
}

export async function describeErrors(): Promise<string | undefined> {
  return (await Promise.all(errors.values())).join('\n\n') || undefined;
}

function messageOf(error: unknown): string {
  try {
    return error instanceof Error || typeof error === 'string' ? String(error) : JSON.stringify(error);
  } catch {
    return 'An object that is no error was thrown.';
  }
}

async function explain(message: string, stack: string): Promise<string> {
  const maps = new Map<string, Promise<TraceMap | undefined>>();
  const places = Array.from(stack.matchAll(FRAME), async ([, url = '', line, column]) => {
    if (!maps.has(url)) maps.set(url, sourceMapOf(url));
    const map = await maps.get(url);
    const found = map && originalPositionFor(map, {line: Number(line), column: Number(column) - 1});
    if (found?.source) return `${fileOf(found.source)}:${found.line}:${found.column + 1}`;
    // The lines of evaluated code are not those of its source.
    return url.startsWith('http') ? `${url}:${line}:${column}` : fileOf(url);
  });
  const own = [...new Set(await Promise.all(places))].filter((place) => !FOREIGN.test(place));
  const trace = own.slice(0, FRAMES_SHOWN).map((place, index) => `  ${index ? 'from ' : ''}${place}`);
  return [`In the browser: ${message}`, trace.join('\n')].filter(Boolean).join('\n\n');
}

const fileOf = (source: string): string =>
  source.replace(/^(webpack[\w-]*:\/\/[^/]*\/)?(\.\.?\/)*|\?.*/g, '');

async function sourceMapOf(url: string): Promise<TraceMap | undefined> {
  if (!url.startsWith(`${location.origin}/`)) return undefined;
  try {
    const name = /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m.exec(await (await fetch(url)).text())?.[1];
    return name ? new TraceMap(await (await fetch(new URL(name, url))).text()) : undefined;
  } catch {
    // The error is still worth showing at its place in the bundle.
    return undefined;
  }
}
