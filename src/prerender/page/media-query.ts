// Checks the syntax of a media query. A browser silently takes an invalid one for one that never matches.

const NAME = '-?[a-z][a-z\\d-]*';
const NUMBER = '[+-]?(?:\\d*\\.)?\\d+';
/** `#` stands for a calculation that has been passed over. */
const VALUE = `(?:${NUMBER}(?:[a-z]+| ?/ ?${NUMBER})?|${NAME}|#)`;
const COMPARE = ' ?(?:[<>]=?|=) ?';
const FEATURE = `${NAME}(?: ?: ?${VALUE})?|${VALUE}${COMPARE}${VALUE}(?:${COMPARE}${VALUE})?`;
/** `@` stands for a condition in parentheses that has been checked. */
const CONDITION = 'not @|@(?: ?and @)*|@(?: ?or @)+';
const IN_PARENTHESES = new RegExp(`\\( ?(?:${FEATURE}|${CONDITION}) ?\\)`, 'g');
const QUERY = new RegExp(
  `^(?:${CONDITION}|(?:(?:only|not) )?(?:all|screen|print)(?: and (?:not @|@(?: ?and @)*))?)$`,
);
const CALCULATION = /\b(?:calc|min|max|clamp)\((?:[^()]|\([^()]*\))*\)/g;
const LENGTH_WITHOUT_UNIT = /(?:width|height) ?(?::|[<>]=?|=) ?[\d.]*[1-9][\d.]* ?\)/;

export function isMediaQuery(given: string): boolean {
  let text = given.toLowerCase().replace(/\s+/g, ' ').replace(CALCULATION, '#');
  if (LENGTH_WITHOUT_UNIT.test(text) || given.includes('@')) return false;
  for (let before; before !== text;) [before, text] = [text, text.replace(IN_PARENTHESES, '@')];
  return text.split(',').every((query) => QUERY.test(query.trim()));
}
