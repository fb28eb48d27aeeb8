// React writes some finished `Suspense` boundaries, such as one with an image in a `<ViewTransition>`, as their
// fallback, with the content at the end of the body and a script that swaps the two. No option prevents that.

const FIRST_SCRIPT =
  /<script[^>]*>requestAnimationFrame\(function\(\)\{\$RT=performance\.now\(\)\}\);<\/script>/;
const SEGMENT =
  /(<table hidden>)?<\w+(?: hidden| aria-hidden="true" style="display:none")? id="([\w-]*)S:([\da-f]+)">/g;
const EDGE = /<!--\$[?!]?-->(?:<template id="([\w-]*B:[\da-f]+)"><\/template>)?|<!--\/\$-->/g;

/** Puts the content of each such boundary in its place. */
export function inlineBoundaries(html: string): string {
  const start = html.includes('<!--$?-->') ? html.search(FIRST_SCRIPT) : -1;
  if (start < 0) return html;
  const end = html.lastIndexOf('</script>') + '</script>'.length;
  const tail = html.slice(start, end);
  const openings = [...tail.matchAll(SEGMENT)];
  const contents = new Map<string | undefined, string>();
  for (const [position, {0: opening, 1: table, 2: prefix, 3: number, index}] of openings.entries()) {
    const segment = tail.slice(index + opening.length, openings[position + 1]?.index);
    const closed = segment.slice(0, segment.lastIndexOf('<script>') - (table ? '</table>'.length : 0));
    contents.set(`${prefix}B:${number}`, closed.slice(0, closed.lastIndexOf('</')));
  }
  return fill(html.slice(0, start), contents) + html.slice(end);
}

function fill(html: string, contents: Map<string | undefined, string>): string {
  let filled = '';
  let cursor = 0;
  /** How many boundaries are open within the fallback that is being dropped, its own included. */
  let depth = 0;
  for (const {0: edge, 1: id, index} of html.matchAll(EDGE)) {
    if (depth) {
      depth += edge === '<!--/$-->' ? -1 : 1;
      cursor = index;
    } else if (contents.has(id)) {
      filled += `${html.slice(cursor, index)}<!--$-->${fill(contents.get(id)!, contents)}`;
      depth = 1;
    }
  }
  return filled + html.slice(cursor);
}
