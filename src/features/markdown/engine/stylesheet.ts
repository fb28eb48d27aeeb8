import type {Palette} from './palette.js';
import {STYLED} from './tree.js';

const styled = (name: string, rest = ''): string => `:where([${STYLED}=${name}]${rest})`;

/** Inside `:where()`, so that any rule of the site's own wins. */
const DEFAULTS = [
  `${styled('code')}{overflow-x:auto}`,
  `${styled('code', '.shiki')}{padding:1em;border:1px solid #8884;border-radius:6px}`,
  `${styled('code', '>code')}{display:block;width:fit-content;min-width:100%}`,
  `${styled('code', ' :is(.highlighted,.diff)')}{display:inline-block;width:100%;min-height:1lh;vertical-align:top;background:#4184e414;box-shadow:-3px 0 #4184e4}`,
  `${styled('code', ' .line.add')}{background:#2da44e14;box-shadow:-3px 0 #2da44e}`,
  `${styled('code', ' .line:is(.remove,.error)')}{background:#e5534b14;box-shadow:-3px 0 #e5534b}`,
  `${styled('code', ' .line.warning')}{background:#bf870014;box-shadow:-3px 0 #bf8700}`,
  `${styled('code', '.has-focused:not(:hover,:focus) .line:not(.focused)')}{filter:blur(.08em)}`,
  // Signs and numbers are generated content, which is neither copied nor searched.
  `${styled('code', '.has-diff .line')}{--sign:"  "}`,
  `${styled('code', ' .line.add')}{--sign:"+ "}`,
  `${styled('code', ' .line.remove')}{--sign:"- "}`,
  `${styled('code', '.has-diff .line')}::before{content:var(--sign)}`,
  `${styled('code', ' [data-line]')}::before{content:attr(data-line) " " var(--sign," ");display:inline-block;min-width:5ch;text-align:right;opacity:.7}`,
  `${styled('tabs')}{display:flex;flex-wrap:wrap;margin:1em 0}`,
  `${styled('tabs', '>*')}{width:100%;min-width:0}`,
  `${styled('tabs', '>.code-tab')}{position:relative;width:auto;padding:.4em .9em;border-bottom:2px solid transparent;font-size:.875em}`,
  `${styled('tabs', '>.code-tab:has(:checked)')}{border-color:#4184e4}`,
  `${styled('tabs', '>.code-tab:has(:focus-visible)')}{outline:2px solid #4184e4;outline-offset:-2px}`,
  `${styled('tabs', '>.code-panel>pre')}{margin:0}`,
  `@media screen{${styled('tabs', '>.code-panel')}{order:1}}`,
  `${styled('hidden')}{position:absolute;width:1px;height:1px;margin:-1px;padding:0;border:0;overflow:hidden;clip-path:inset(50%);white-space:nowrap}`,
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
  `input[${STYLED}=tab]{position:absolute;inset:0;width:100%;height:100%;margin:0;opacity:0;cursor:pointer}`,
  `@media screen{[${STYLED}=tabs]>.code-tab:not(:has(:checked))+.code-panel{display:none}}`,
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
