/** Signs that tell names apart, as in `C`, `C#` and `C++`. */
const WORDS: Record<string, string | undefined> = {
  '#': 'sharp',
  '+': 'plus',
  '&': 'and',
  '@': 'at',
  '%': 'percent',
  '*': 'star',
  '.': 'dot',
  '-': 'minus',
};
/** A dot counts at the start of a word, as in `.NET`, and a hyphen at the end of the text, as in `A-`. */
const SIGN = /[#&@%*]|(?!`)\p{S}|(?<=^|\s)\.(?=\p{L})|-(?=-*$)/gu;
/** `index` would be its folder's own page, and Windows refuses the others. */
const RESERVED = /^(index|con|prn|aux|nul|com\d|lpt\d)$/;
/** At four bytes each, these and a checksum fit in a file's name. */
const MOST_CHARACTERS = 60;

const codeOf = (sign: string): string => sign.codePointAt(0)!.toString(16);

function checksum(text: string): string {
  let sum = 0;
  for (const character of text) sum = (Math.imul(sum, 31) + character.codePointAt(0)!) >>> 0;
  return sum.toString(36);
}

/** One safe segment of a path for any text, such as a tag or a title. It works in islands too. */
export function slug(text: string | number): string {
  // `ß` and `SS` are the same but for case, which lower case alone does not show.
  const folded = `${text}`.normalize('NFKC').toLowerCase().toUpperCase().toLowerCase().normalize().trim();
  const words = folded
    .replace(/['’]|\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(SIGN, (sign) => ` ${WORDS[sign] ?? codeOf(sign)} `)
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  const name = (words ?? Array.from(folded, codeOf)).join('-');
  const characters = Array.from(name);
  if (characters.length > MOST_CHARACTERS)
    return `${characters.slice(0, MOST_CHARACTERS).join('').replace(/-$/, '')}-${checksum(name)}`;
  return !name || RESERVED.test(name) ? `${name}-` : name;
}
