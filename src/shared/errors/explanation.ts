/** What happened and what to do about it, in the user's words. */
export interface Explanation {
  what: string;
  fix: string;
}
