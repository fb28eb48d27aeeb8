// Hot updates come in order, so the way to mended code leads through the broken code before it. That must not render.

/** Fast Refresh pairs old components with new ones 30 ms after an update; rendering earlier loses state. */
export const AFTER_REFRESH = 50;

let held: (() => void)[] | undefined;

export function holdRenders(): void {
  held ??= [];
}

/** Says whether they were held. */
export function releaseRenders(): boolean {
  const renders = held;
  held = undefined;
  for (const render of renders ?? []) render();
  return renders !== undefined;
}

/** Runs `render` once the page has the latest code. */
export function whenCurrent(render: () => void): void {
  if (held) held.push(render);
  else render();
}
