// Next needs this package for MDX. The tests run without it, and the comparison with Next runs with it.
const withMdx = await import('@next/mdx').then(
  (module) => module.default({}),
  () => (config) => config,
);

export default withMdx({
  output: 'export',
  basePath: '/shop',
  trailingSlash: true,
  pageExtensions: ['js', 'jsx', 'mdx'],
  env: {MOTTO: 'Steep well'},
  images: {unoptimized: true, remotePatterns: [{hostname: '127.0.0.1', pathname: '/photos/**'}]},
});
