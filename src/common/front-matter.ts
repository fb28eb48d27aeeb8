const FRONT_MATTER = /^---[ \t]*\r?\n((?:[^]*?\r?\n)??)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;

/** Parts a Markdown file into its YAML, which starts on line 2, and its body. */
export function splitFrontMatter(text: string): {yaml: string; body: string} {
  const match = FRONT_MATTER.exec(text);
  return {yaml: match?.[1] ?? '', body: text.slice(match?.[0].length ?? 0)};
}
