import {shortHash} from '../../shared/hash.js';

const CONSONANTS = 'bdfghjklmnprstvz';
const VOWELS = 'aiou';

/**
 * A name that is the same wherever `content` is, such as `lusab-babad-gutih`. An entry keeps its name when the code
 * in its modules changes. In hex digits it would pass for a hash of that code, which hosts cache for ever.
 */
export function nameFor(content: string): string {
  const words = shortHash(content)
    .match(/.{4}/g)!
    .map((digits) => {
      const bits = Number.parseInt(digits, 16);
      const consonant = (shift: number): string => CONSONANTS[(bits >> shift) & 15]!;
      const vowel = (shift: number): string => VOWELS[(bits >> shift) & 3]!;
      return consonant(12) + vowel(10) + consonant(6) + vowel(4) + consonant(0);
    });
  return words.join('-');
}
