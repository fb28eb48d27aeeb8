/** Tells whether one of Rsbuild's environments is the one that builds the pages. */
export type HasPages = (environment: {name: string}) => boolean;
