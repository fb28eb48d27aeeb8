// The part of a file that an include or a snippet asks for.

/** A line with its number in its file. */
export type NumberedLine = [text: string, line: number];

const REGION =
  /^\s*(?:\{?\/\*+|<!--|\/\/+|--|;+|%+|'|::|REM|\(\*)?\s*(?:#\s*(?:pragma\s+)?|(?<=\/\/\s*))(end ?)?region\b[ \t]*([\w.-]*?)\s*(?:\*\/\}?|-->|\*\))?\s*$/i;

function markerOf([text]: NumberedLine): {isEnd: boolean; name: string} | undefined {
  const [whole, end, name = ''] = (/region/i.test(text) && REGION.exec(text)) || [];
  // `# Region` is a heading.
  return whole === undefined || /^#\s+Region/.test(whole) ? undefined : {isEnd: Boolean(end), name};
}

/** All regions of this name, without any marker. Nothing if there is none, or if one is never closed. */
export function regionOf(lines: NumberedLine[], name: string): NumberedLine[] | undefined {
  const open: string[] = [];
  const found: NumberedLine[] = [];
  let exists = false;
  for (const line of lines) {
    const marker = markerOf(line);
    if (!marker) {
      if (open.includes(name)) found.push(line);
    } else if (!marker.isEnd) open.push(marker.name);
    else open.splice(open.lastIndexOf(marker.name), 1);
    exists ||= open.includes(name);
  }
  return exists && !open.includes(name) ? dedent(found) : undefined;
}

function dedent(lines: NumberedLine[]): NumberedLine[] {
  const indents = lines.map(([text]) => text.search(/\S/)).filter((indent) => indent >= 0);
  const least = indents.reduce((a, b) => Math.min(a, b), Infinity);
  return lines.map(([text, line]) => [text.slice(least), line]);
}

export function numbered(text: string, firstLine: number): NumberedLine[] {
  const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
  return lines.map((line, index) => [line, firstLine + index]);
}
