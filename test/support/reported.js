/** Any text up to the name with which a message ends. */
const REST_OF_MESSAGE = String.raw`(?:(?!\([a-z]+(?:-[a-z]+)+\)[^\S\n]*(?:\n|$))[^])*`;

/** Matches a report in which the message named `code` gives a place, such as `page.jsx:5`, or matches a pattern. */
export function reported(code, place) {
  const {source, flags} = place instanceof RegExp ? place : new RegExp(`${place.replaceAll('.', '\\.')}\\b`);
  return new RegExp(String.raw`(?:${source})${REST_OF_MESSAGE}\(${code}\)`, flags);
}
