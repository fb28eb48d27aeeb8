/** Problems with the split of a file, and the values that islands capture. */
export const splitProblems = {};
