/** Problems with how islands fit into a page. */
export const islandsProblems = {};
