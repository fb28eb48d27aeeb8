// Waits for the moment that an island's `when` names.

/** `place` is the island's container, or the element around an island that has none. */
export function waitFor(when: string, place: Element, signal: AbortSignal, action: () => void): void {
  if (when === 'idle') whenIdle(action);
  else if (when === 'visible') whenVisible(place, signal, action);
  else if (when === 'interaction') whenTouched(place, signal, action);
  else whenMatching(matchMedia(when), signal, action);
}

function whenIdle(action: () => void): void {
  // Safari has no requestIdleCallback, and a busy page may never be idle.
  if (typeof requestIdleCallback === 'function') requestIdleCallback(action, {timeout: 2000});
  else setTimeout(action, 200);
}

function whenMatching(query: MediaQueryList, signal: AbortSignal, action: () => void): void {
  if (query.matches) action();
  else query.addEventListener('change', action, {signal});
}

function whenTouched(place: Element, signal: AbortSignal, action: () => void): void {
  // Nobody can reach an empty island, and the visitor may have been quicker than the script.
  if (!place.firstChild || place.matches(':hover, :focus-within')) action();
  for (const type of ['pointerover', 'pointerdown', 'focusin', 'click'])
    place.addEventListener(type, action, {signal, capture: true});
}

function whenVisible(place: Element, signal: AbortSignal, action: () => void): void {
  const observer = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) action();
  });
  const observe = (element: Element): void => {
    observer.observe(element);
    if (element === place || hasNoBox(element)) for (const child of element.children) observe(child);
  };
  // Text, or nothing at all, in a container with no box leaves nothing to observe but a stand-in.
  const standIn = document.createElement('span');
  standIn.style.position = 'absolute';
  if (hasNoBox(place) && !place.firstElementChild) place.append(standIn);
  observe(place);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    standIn.remove();
  });
}

const hasNoBox = (element: Element): boolean => getComputedStyle(element).display === 'contents';
