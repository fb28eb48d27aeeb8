/** Problems with routes, links, collections and integrations. */
export const siteProblems = {};
