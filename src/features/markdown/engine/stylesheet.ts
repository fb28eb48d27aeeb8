import type {Palette} from './palette.js';
import {STYLED} from './tree.js';

const styled = (name: string, rest = ''): string => `:where([${STYLED}=${name}]${rest})`;

/** Inside `:where()`, so that any rule of the site's own wins. */
const DEFAULTS = [
  `${styled('code')}{overflow-x:auto}`,
  `${styled('code', '.shiki')}{padding:1em;border:1px solid #8884;border-radius:6px}`,
  `${styled('code', '>code')}{display:block;width:fit-content;min-width:100%}`,
  `${styled('code', ' .highlighted')}{display:inline-block;width:100%;min-height:1lh;vertical-align:top;background:#4184e414;box-shadow:-3px 0 #4184e4}`,
  `${styled('titled')}{margin:1em 0}`,
  `${styled('titled', '>figcaption')}{padding:.3em 0;font:.875em ui-monospace,monospace}`,
  `${styled('titled', '>pre')}{margin:0}`,
  `${styled('callout')}{--callout:#4184e4;margin:1em 0;padding:.5em 1em;border-inline-start:4px solid var(--callout);background:#8881}`,
  `${styled('callout', '.callout-tip')}{--callout:#2da44e}`,
  `${styled('callout', '.callout-important')}{--callout:#986ee2}`,
  `${styled('callout', '.callout-warning')}{--callout:#bf8700}`,
  `${styled('callout', ':is(.callout-caution,.callout-danger)')}{--callout:#e5534b}`,
  `${styled('callout', '>*')}{margin-block:.5em}`,
  `${styled('callout', '>.callout-title')}{font-weight:bold}`,
];

/** These must win over a site's rules for all links and all cells. */
const FIRM = [
  `a[${STYLED}=anchor]{color:inherit;font:inherit;text-decoration:none}`,
  `:is(:hover,:focus-within)>[${STYLED}=anchor]::after{content:" #";content:" #"/"";opacity:.6}`,
  `[${STYLED}=code].shiki>code{color:inherit;background:none}`,
  ...['left', 'center', 'right'].map((side) => `[${STYLED}=table] [align=${side}]{text-align:${side}}`),
];

function themeRules([light, dark]: Palette[]): string[] {
  if (!light) return [];
  const always = [light.variables, light.rules('')];
  if (!dark) return always;
  return [
    ...always,
    dark.variables,
    `@media (prefers-color-scheme:dark){${dark.rules(':root:not(.light,[data-theme=light])')}}`,
    dark.rules(':root:is(.dark,[data-theme=dark])'),
  ];
}

export function writeStylesheet(palettes: Palette[]): string {
  return `${[...DEFAULTS, ...FIRM, ...themeRules(palettes)].join('\n')}\n`;
}

export function usesStylesheet(html: string): boolean {
  return html.includes(` ${STYLED}=`);
}
