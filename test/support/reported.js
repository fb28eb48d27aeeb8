/** Matches a report in which the message named `code` gives `place`, such as `page.jsx:5`. */
export function reported(code, place) {
  const withinMessage = String.raw`(?:(?!\([a-z]+(?:-[a-z]+)+\)\s*$)[^])*`;
  return new RegExp(String.raw`${place.replaceAll('.', '\\.')}\b${withinMessage}\(${code}\)`, 'm');
}
