/** Problems with images. */
export const imagesProblems = {};
