/** Problems with the command line and Rsbuild. */
export const cliProblems = {};
