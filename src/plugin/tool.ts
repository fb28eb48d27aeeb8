/** What a tool that has written the bundler's config, as Rsbuild does, knows and the compiler does not show. */
export interface Tool {
  command: 'dev' | 'build';
}
