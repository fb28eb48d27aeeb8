// The combinations of versions that are tested. docs/compatibility.md lists them.

const react = (version, types = version) => ({
  react: version,
  'react-dom': version,
  '@types/react': types,
  '@types/react-dom': types,
});

const webpack = (version, babel = '7') => ({
  webpack: version,
  'webpack-cli': '7',
  'webpack-dev-server': '5',
  'babel-loader': 'latest',
  '@babel/core': babel,
  '@babel/preset-react': babel,
  'mini-css-extract-plugin': 'latest',
});

const rspack = (version) => ({
  '@rspack/core': version,
  '@rspack/cli': version,
  '@rspack/dev-server': '2',
});

const everywhere = {
  'css-loader': 'latest',
  handlebars: 'latest',
  'html-minifier-terser': 'latest',
  typescript: 'latest',
  '@types/node': '20',
};

/**
 * - `node`: a major version. Without it, the running Node is used.
 * - `alias`: the only name under which the package is installed.
 * - `refusesCssModules`: its native CSS modules cannot serve templates.
 * - `recompilesClient`: it compiles some client modules again on a warm cache.
 */
const CORNERS = {
  oldest: {
    node: 20,
    alias: 'rentry-loader',
    moduleResolution: 'node10',
    refusesCssModules: true,
    packages: {
      ...webpack('5.90.0'),
      ...react('18.2.0', '18'),
      'webpack-cli': '5',
      'webpack-dev-server': '4',
      'babel-loader': '9',
      'css-loader': '6',
      typescript: '5.6',
    },
  },
  newest: {
    node: 24,
    packages: {
      ...webpack('latest', '8'),
      ...react('19'),
      'webpack-cli': 'latest',
      'webpack-dev-server': 'latest',
    },
  },
  'webpack-css': {packages: {...webpack('5.104.0'), ...react('18')}},
  'first-react-19': {
    packages: {
      ...webpack('5.107.0'),
      ...react('19.0.0', '19'),
      handlebars: '4.7.0',
      'html-minifier-terser': '7.2.0',
    },
  },
  'rspack-oldest': {recompilesClient: true, packages: {...rspack('2.1.0'), ...react('18.2.0', '18')}},
  'rspack-newest': {packages: {...rspack('latest'), ...react('19')}},
  pnpm: {installer: 'pnpm', packages: {...webpack('5.113.0'), ...react('18')}},
};

export const CORNER_NAMES = Object.keys(CORNERS);

export function corner(name) {
  const {packages, ...rest} = CORNERS[name];
  return {
    name,
    bundler: packages.webpack ? 'webpack' : 'rspack',
    packages: {...everywhere, ...packages},
    ...rest,
  };
}
