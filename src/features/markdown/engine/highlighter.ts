// Shiki's grammars and themes, used so that code is read once for both themes and gets classes, not styles.
import {pathToFileURL} from 'node:url';
import type * as Shiki from 'shiki';
import type * as TextMate from 'shiki/textmate';
import type {MarkdownOptions} from '../../../config/options.js';
import {fail} from '../../../shared/errors/index.js';
import {memoize} from '../../../shared/memoize.js';
import {nearest} from '../../../shared/nearest.js';
import {resolveFromProject} from '../../../shared/packages.js';
import {Palette} from './palette.js';

/** Some text of a line that looks the same. Its classes are separated by spaces, and may be none. */
export type Run = [classes: string, text: string];

export interface Highlighter {
  /** One palette, or the light one and the dark one. */
  palettes: Palette[];
  /** The runs of each line, or nothing if the language is not known. */
  colour(lines: string[], language: string): Promise<Run[][] | undefined>;
  nearestLanguage(language: string): string | undefined;
}

/** These two keep text readable on a marked line, by WCAG's measure. */
const DEFAULT_THEMES = {light: 'github-light-high-contrast', dark: 'github-dark-default'};
/** A grammar can take minutes over a line of minified code. */
const LONGEST_LINE = 2000;

async function loadTheme(
  shiki: typeof Shiki,
  theme: string | object,
): Promise<Shiki.ThemeRegistrationResolved> {
  if (typeof theme !== 'string')
    return shiki.normalizeTheme(('default' in theme ? theme.default : theme) as object);
  const names = Object.keys(shiki.bundledThemes);
  if (!names.includes(theme)) fail('unknown-theme', undefined, theme, nearest(theme, names));
  return shiki.normalizeTheme((await shiki.bundledThemes[theme as Shiki.BundledTheme]()).default);
}

/** By an inner fence, a `lang` attribute, front matter or a tagged template. */
function languagesNamedIn(lines: string[]): string[] {
  const code = lines.join('\n');
  const named = code.matchAll(/(?:```|~~~)[ \t]*([\w#+-]+)|\blang=["']?([\w-]+)/g);
  return [
    ...Array.from(named, ([, fenced, attribute]) => (fenced ?? attribute!).toLowerCase()),
    ...(lines[0] === '---' ? ['yaml'] : []),
    ...(/^(import|export) |<[A-Z]/m.test(code) ? ['tsx'] : []),
    ...(/^\s*<[a-z]/m.test(code) ? ['html', 'html-derivative'] : []),
    ...(/\b(html|css|sql|svg)`/.test(code) ? ['ts-tags'] : []),
  ];
}

/** Tokens that look the same share a run, and so does the space between them. */
function runsOf(line: string, tokens: TextMate.IToken[], classesOf: (scopes: string[]) => string): Run[] {
  const runs: Run[] = [];
  for (const {startIndex, endIndex, scopes} of tokens) {
    const text = line.slice(startIndex, endIndex);
    const classes = text.trim() ? classesOf(scopes) : undefined;
    const last = runs.at(-1);
    if (last && (classes === undefined || classes === last[0])) last[1] += text;
    else runs.push([classes ?? '', text]);
  }
  return runs;
}

interface Scope {
  classes: string;
  inner: (name: string) => Scope;
}

/** The tree of the scopes that have been met. Looking a token up by its joined names would take longer. */
function createScope(path: string[], palettes: Palette[]): Scope {
  return {
    classes: palettes.flatMap((palette) => palette.classesOf(path)).join(' '),
    inner: memoize((name: string) => createScope([...path, name], palettes)),
  };
}

export async function loadHighlighter(
  root: string,
  option: MarkdownOptions['highlight'],
): Promise<Highlighter> {
  const load = (request: string): Promise<unknown> =>
    import(pathToFileURL(resolveFromProject(root, request)).href);
  const shiki = (await load('shiki')) as typeof Shiki;
  const {Theme, INITIAL} = (await load('shiki/textmate')) as typeof TextMate;
  const {theme, themes = theme ? undefined : DEFAULT_THEMES} = typeof option === 'object' ? option : {};
  const palettes = await Promise.all(
    (themes ? [themes.light, themes.dark] : [theme!]).map(async (each, index) => {
      const loaded = await loadTheme(shiki, each);
      return new Palette(index ? 'sd' : 'sl', loaded, Theme.createFromRawTheme(loaded));
    }),
  );
  const top = createScope([], palettes);
  const classesOf = (scopes: string[]): string =>
    scopes.reduce((outer, name) => outer.inner(name), top).classes;
  const engine = shiki.createJavaScriptRegexEngine({forgiving: true, cache: new Map()});
  // Grammars that are loaded together change each other, so a page's colours would depend on the other pages.
  const grammarOf = memoize(async (list: string) => {
    const names = list.split(' ') as Shiki.BundledLanguage[];
    const langs = names.map((name) => shiki.bundledLanguages[name]);
    const core = await shiki.createHighlighterCore({engine, langs, themes: [], warnings: false});
    return core.getLanguage(names.at(-1)!);
  });
  /** The languages that a grammar colours inside itself, but only if they are loaded with it. */
  const optionalIn = memoize(async (id: string) => {
    const {default: grammars} = await shiki.bundledLanguages[id as Shiki.BundledLanguage]();
    const lazy = grammars.flatMap(({embeddedLangsLazy = []}) => embeddedLangsLazy);
    return new Set(/^(java|type)script$/.test(id) ? ['ts-tags'] : lazy);
  });
  const ids = new Map(
    shiki.bundledLanguagesInfo.flatMap(({id, aliases = []}) =>
      [id, ...aliases].map((name) => [name, id] as const),
    ),
  );
  return {
    palettes,
    nearestLanguage: (language) => nearest(language, [...ids.keys()]),
    async colour(lines, language) {
      const id = ids.get(language);
      if (!id) return undefined;
      const optional = await optionalIn(id);
      const inner = optional.size ? languagesNamedIn(lines).map((name) => ids.get(name) ?? '') : [];
      const wanted = new Set(inner.filter((each) => each !== id && optional.has(each)).toSorted());
      const grammar = await grammarOf([...wanted, id].join(' '));
      let state = INITIAL;
      return lines.map((line): Run[] => {
        if (line.length > LONGEST_LINE) return [['', line]];
        const {tokens, ruleStack} = grammar.tokenizeLine(line, state);
        state = ruleStack;
        return runsOf(line, tokens, classesOf);
      });
    },
  };
}
