// Loads an island's code when its time comes. Nothing here needs React.
import {findMark} from './marks.js';
import {ownContainer, page, whenParsed} from './page.js';
import type {Island, LoadedCode, Starter} from './page.js';
import {waitFor} from './when.js';

/** The events that make up a click. Some libraries act on the first of them. */
const KEPT_EVENTS = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'pointercancel', 'click', 'submit'];
const NATIVE_CONTROLS = 'label, select, [type=checkbox], [type=radio], [type=file]';
const FIRST_RETRY = 500;
const SLOWEST_RETRY = 60_000;
const QUIET_FAILURES = 2;

export function lazy(load: Starter['load']): Starter {
  return {load, wake};
}

function wake(island: Island, run: () => void, given?: Element): () => void {
  const {index, when} = island;
  const waiting = new AbortController();
  const keeping = new AbortController();
  const events: Event[] = [];
  let isCancelled = false;
  const findPlace = (): Element | undefined =>
    given ?? ownContainer(index) ?? findMark(`island ${index}`)?.parentElement ?? undefined;

  function finish(loaded: LoadedCode): void {
    // If its element were replaced while the button is down, the browser would send no click.
    if (!keeping.signal.aborted && events.at(-1)?.type.endsWith('down')) {
      for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
        addEventListener(type, () => setTimeout(() => keeping.signal.aborted || done(loaded)), {once: true});
    } else done(loaded);
  }

  function done({resume}: LoadedCode): void {
    keeping.abort();
    if (isCancelled) return;
    if (resume) resume(island, run, findPlace(), events);
    else run();
  }

  /** Links and forms must not stay dead while the code cannot be had. */
  function giveBackClicks(): void {
    keeping.abort();
    for (const {type, target} of events.splice(0)) if (type === 'click') (target as HTMLElement).click?.();
  }

  function begin(): void {
    if (waiting.signal.aborted) return;
    waiting.abort();
    void retrying(() => loadWithNested(island), giveBackClicks).then((loaded) =>
      whenParsed(() => finish(loaded)),
    );
  }

  if (!when) begin();
  else
    whenParsed(() => {
      const place = findPlace();
      if (!place) throw new Error(`jsx-page-loader: island ${index} is no longer in the page.`);
      waitFor(when, place, waiting.signal, begin);
      if (when === 'interaction') keepEvents(place, events, keeping.signal);
    });
  return () => {
    isCancelled = true;
    waiting.abort();
    keeping.abort();
  };
}

function keepEvents(place: Element, events: Event[], signal: AbortSignal): void {
  const keep = (event: Event): void => {
    // The browser handles these without a script, and `resume` hands on their state.
    if ((event.target as Element).closest(NATIVE_CONTROLS)) return;
    events.push(event);
    if (event.type !== 'click' && event.type !== 'submit') return;
    event.preventDefault();
    event.stopPropagation();
  };
  for (const type of KEPT_EVENTS) place.addEventListener(type, keep, {signal, capture: true});
}

async function loadWithNested(island: Island): Promise<LoadedCode> {
  const nested = (island.needs ?? []).map((index) => loadWithNested(page.islands[index]!));
  const [loaded] = await Promise.all([island.load!(), ...nested]);
  island.code ??= loaded!.code;
  return loaded!;
}

async function retrying<T>(load: () => Promise<T>, onTrouble: () => void): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await load();
    } catch (error) {
      // The bundler's error for a failed download names its request. Code that threw would not run better again.
      const isDownload =
        error instanceof Error &&
        ('request' in error || /import.* module|module script/i.test(error.message));
      if (!isDownload || failures === QUIET_FAILURES) onTrouble();
      if (!isDownload) throw error;
      if (failures === QUIET_FAILURES) console.error(error);
    }
    await new Promise((resolve) => {
      setTimeout(resolve, Math.min(FIRST_RETRY * 2 ** failures, SLOWEST_RETRY));
      addEventListener('online', resolve, {once: true});
    });
  }
}
