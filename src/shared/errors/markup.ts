/** Problems with HTML pages and older set-ups. */
export const markupProblems = {};
