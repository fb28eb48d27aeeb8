// The table of targets. Each row compares a `subject` site with a `baseline` site.
import {inWorkFolder} from './paths.js';

const TRANSPILER_NAMES = {babel: 'Babel', swc: 'swc'};

function site(traits) {
  const {tool, bundler, transpiler, pages, template, watch, cache} = traits;
  const id = [tool, bundler, transpiler, template && 'template', watch && 'watch', cache && 'warm', pages]
    .filter(Boolean)
    .join('-');
  return {id, folder: inWorkFolder(id), ...traits};
}

const onRspack = (traits) => site({tool: 'jsx-page-loader', bundler: 'rspack', ...traits});
const onWebpack = (traits) => site({tool: 'jsx-page-loader', bundler: 'webpack', ...traits});
const astro = (traits) => site({tool: 'astro', ...traits});
const htmlPlugin = (traits) => site({tool: 'html-webpack-plugin', bundler: 'webpack', ...traits});

/** A target is a ratio to the baseline, or with `absolute` the subject's own figure, `atMost` or `below` a limit. */
export function defineRows({scale, transpiler}) {
  const [watched, files, many, large] = [100, 500, 5000, 10_000].map((pages) =>
    Math.max(2, Math.round(pages * scale)),
  );
  const count = (pages) => pages.toLocaleString('en');
  const onChosenWebpack = `webpack with ${TRANSPILER_NAMES[transpiler]}`;
  return [
    {
      name: 'rspack',
      work: `${count(files)} page files, Rspack`,
      against: 'Astro',
      subject: onRspack({pages: files}),
      baseline: astro({pages: files}),
      targets: [{metric: 'cpu', atMost: 0.55}],
    },
    {
      name: 'swc',
      work: `${count(files)} page files, webpack with swc`,
      against: 'Astro',
      subject: onWebpack({pages: files, transpiler: 'swc'}),
      baseline: astro({pages: files}),
      targets: [{metric: 'cpu', atMost: 1}],
    },
    {
      name: 'babel',
      work: `${count(files)} page files, webpack with Babel`,
      against: 'html-webpack-plugin',
      subject: onWebpack({pages: files, transpiler: 'babel'}),
      baseline: htmlPlugin({pages: files, transpiler: 'babel'}),
      targets: [{metric: 'cpu', atMost: 0.2}],
    },
    {
      name: 'template',
      work: `${count(many)} pages from one template, Rspack`,
      against: 'Astro',
      subject: onRspack({pages: many, template: true}),
      baseline: astro({pages: many, template: true}),
      targets: [
        {metric: 'cpu', atMost: 0.4},
        {metric: 'memory', below: 1},
      ],
    },
    {
      name: 'watch',
      work: `One edit among ${count(watched)} pages, ${onChosenWebpack}`,
      against: 'html-webpack-plugin',
      subject: onWebpack({pages: watched, transpiler, watch: true}),
      baseline: htmlPlugin({pages: watched, transpiler, watch: true}),
      targets: [{metric: 'wall', atMost: 0.35}],
    },
    {
      name: 'cache',
      work: `Warm cache, ${count(files)} page files, ${onChosenWebpack}`,
      against: 'a cold build',
      subject: onWebpack({pages: files, transpiler, cache: true}),
      baseline: onWebpack({pages: files, transpiler}),
      targets: [{metric: 'cpu', atMost: 0.35}],
    },
    {
      name: 'growth',
      work: `${count(large * 10)} pages from one template, Rspack`,
      against: `${count(large)} pages`,
      subject: onRspack({pages: large * 10, template: true}),
      baseline: onRspack({pages: large, template: true}),
      targets: [
        {metric: 'cpu', atMost: 11},
        {metric: 'wall', atMost: 11},
        {metric: 'memory', below: 2000, absolute: true},
      ],
    },
  ];
}
