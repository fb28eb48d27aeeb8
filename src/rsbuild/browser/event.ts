/** The event that the server sends through Rsbuild's socket after a build. */
export const BUILT = 'jsx-page-loader:built';
