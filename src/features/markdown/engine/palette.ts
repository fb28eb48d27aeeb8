// One theme as classes. They are numbered by the theme alone, so every page and every build agrees on them.
import type {ThemeRegistrationResolved} from 'shiki';
import type {Theme} from 'shiki/textmate';

type ScopePath = NonNullable<Parameters<Theme['match']>[0]>;

/** The bits of a TextMate font style, in order. */
const FONT_STYLES = [
  ['i', 'style:italic'],
  ['b', 'weight:bold'],
  ['u', 'line:underline'],
  ['s', 'line:line-through'],
] as const;

export class Palette {
  readonly #prefix: string;
  readonly #theme: ThemeRegistrationResolved;
  readonly #matcher: Theme;

  constructor(prefix: string, theme: ThemeRegistrationResolved, matcher: Theme) {
    this.#prefix = prefix;
    this.#theme = theme;
    this.#matcher = matcher;
  }

  /** The classes of a token. Its scopes go from the outside in, and an inner one wins. */
  classesOf(scopes: string[]): string[] {
    const defaults = this.#matcher.getDefaults();
    let colour = defaults.foregroundId;
    let font: number = defaults.fontStyle;
    let path: ScopePath | null = null;
    for (const scopeName of scopes) {
      path = {parent: path, scopeName} as ScopePath;
      const style = this.#matcher.match(path);
      colour = style?.foregroundId || colour;
      font = style && Number(style.fontStyle) >= 0 ? style.fontStyle : font;
    }
    const names = FONT_STYLES.filter((_, bit) => font & (1 << bit)).map(([name]) => name);
    return [...(colour === defaults.foregroundId ? [] : [colour]), ...names].map(
      (name) => this.#prefix + name,
    );
  }

  /** Rules that only set variables. */
  get variables(): string {
    const prefix = this.#prefix;
    const {fg, bg, colorReplacements} = this.#theme;
    // Shiki has stand-ins for colours that TextMate cannot hold, such as CSS variables.
    const real = (colour: string): string => colorReplacements?.[colour.toLowerCase()] ?? colour;
    return [
      `.shiki{--${prefix}:${real(fg)};--${prefix}-back:${real(bg)}}`,
      ...this.#matcher.getColorMap().flatMap((colour, id) => `.${prefix}${id}{--${prefix}:${real(colour)}}`),
      ...FONT_STYLES.map(([name, value]) => `.${prefix}${name}{--${prefix}-${value}}`),
    ].join('');
  }

  /** Rules that put those variables to use in the blocks below `scope`. */
  rules(scope: string): string {
    const name = `--${this.#prefix}`;
    const block = `${scope} .shiki[data-md]`.trim();
    const font = `font-style:var(${name}-style);font-weight:var(${name}-weight);text-decoration:var(${name}-line)`;
    return `${block}{color:var(${name});background-color:var(${name}-back)}${block} span{color:var(${name});${font}}`;
  }
}
