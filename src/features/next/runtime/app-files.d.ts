// The files of the app that the stand-ins import. Aliases lead to them.

declare module 'next-app/global-error' {
  const GlobalError: import('react').ComponentType<import('./boundaries.js').ErrorProps>;
  export default GlobalError;
}

declare module 'next-app/image-loader' {
  const loader: import('./image.js').ImageLoader | undefined;
  export default loader;
}
