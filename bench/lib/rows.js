// The table of targets. Each row compares a `subject` site with a `baseline` site.
import {inWorkFolder} from './paths.js';

const TRANSPILER_NAMES = {babel: 'Babel', swc: 'swc'};

function site(traits) {
  const all = {shape: 'files', ...traits};
  const words = Object.entries(all).flatMap(([name, value]) => (value === true ? name : value || []));
  const id = words.join('-');
  return {id, folder: inWorkFolder(id), ...all};
}

const onRspack = (traits) => site({tool: 'jsx-page-loader', bundler: 'rspack', ...traits});
const onWebpack = (traits) => site({tool: 'jsx-page-loader', bundler: 'webpack', ...traits});
const docs = (pages, traits) =>
  site({tool: 'jsx-page-loader', bundler: 'docs', shape: 'docs', pages, highlight: true, ...traits});
const starlight = (pages, traits) =>
  site({tool: 'starlight', bundler: 'astro', pages, shape: 'docs', highlight: true, ...traits});
const astro = (traits) => site({tool: 'astro', ...traits});
const htmlPlugin = (traits) => site({tool: 'html-webpack-plugin', bundler: 'webpack', ...traits});

/** A target is a ratio to the baseline, or with `absolute` the subject's own figure, `atMost` or `below` a limit if it has one. */
export function defineRows({scale, transpiler}) {
  const [watched, files, posts, many, large] = [100, 500, 2000, 5000, 10_000].map((pages) =>
    Math.max(2, Math.round(pages * scale)),
  );
  const count = (pages) => pages.toLocaleString('en');
  const onChosenWebpack = `webpack with ${TRANSPILER_NAMES[transpiler]}`;
  const againstAstro = (name, work, traits, targets, ours = onRspack) => ({
    name,
    work,
    against: 'Astro',
    subject: ours(traits),
    baseline: astro(traits),
    targets,
  });
  const cpu = (atMost) => [{metric: 'cpu', atMost}];
  const withSwc = (traits) => onWebpack({...traits, transpiler: 'swc'});
  const documents = {pages: files, shape: 'documents'};
  const highlighted = {pages: posts, shape: 'posts', highlight: true};
  const linked = {pages: many, shape: 'template', links: true};
  const photos = {pages: watched, shape: 'photos'};
  return [
    againstAstro('rspack', `${count(files)} page files, Rspack`, {pages: files}, cpu(0.55)),
    againstAstro('swc', `${count(files)} page files, webpack with swc`, {pages: files}, cpu(1), withSwc),
    againstAstro('documents', `${count(files)} whole documents, Rspack`, documents, cpu(0.55)),
    againstAstro(
      'documents-swc',
      `${count(files)} whole documents, webpack with swc`,
      documents,
      cpu(1),
      withSwc,
    ),
    ...[
      ['bare', 'Rspack', onRspack],
      ['bare-swc', 'webpack with swc', withSwc],
    ].map(([name, label, ours]) => ({
      name,
      work: `${count(files)} whole documents, ${label}`,
      against: 'the bundler and React alone',
      subject: ours(documents),
      baseline: ours({...documents, tool: 'bare'}),
      targets: [{metric: 'cpu'}],
    })),
    againstAstro('posts', `${count(posts)} Markdown posts`, {pages: posts, shape: 'posts'}, cpu(0.36)),
    againstAstro('highlighted', `${count(posts)} posts with highlighted code`, highlighted, cpu(0.42)),
    againstAstro(
      'rebuild',
      'The same again, incremental, after one edit',
      {...highlighted, rebuild: true},
      cpu(0.2),
    ),
    {
      name: 'hugo',
      work: `${count(posts)} posts with highlighted code, from the command line`,
      against: 'Hugo',
      subject: site({tool: 'jsx-page-loader', ...highlighted, shape: 'folders'}),
      baseline: site({tool: 'hugo', ...highlighted, shape: 'folders'}),
      targets: cpu(1.2),
    },
    againstAstro(
      'edit',
      `One edit among ${count(posts)} posts, until it is served`,
      {pages: posts, shape: 'posts', serve: 'edit'},
      [
        {metric: 'wall', below: 1},
        {metric: 'wall', atMost: 0.1, absolute: true},
      ],
    ),
    againstAstro(
      'start',
      'The blog starter, until its first page is served',
      {shape: 'blog', serve: 'start'},
      [{metric: 'wall', atMost: 0.7}],
    ),
    againstAstro(
      'blog-edit',
      'One edit of the blog starter, until it is served',
      {shape: 'blog', serve: 'edit'},
      [{metric: 'wall', below: 1}],
    ),
    ...[
      ['start', 'until the first is served'],
      ['edit', 'from one edit until it is served'],
    ].map(([serve, until]) => ({
      name: `docs-${serve}`,
      work: `${count(posts)} pages in the docs theme, ${until}`,
      against: 'Starlight',
      subject: docs(posts, {serve}),
      baseline: starlight(posts, {serve}),
      targets: [{metric: 'wall', below: 1}],
    })),
    againstAstro('photos', `${count(watched)} photographs of 12 megapixels`, photos, [
      ...cpu(1),
      {metric: 'memory', below: 1000, absolute: true},
    ]),
    {
      name: 'photos-again',
      work: 'The same photographs again',
      against: 'a cold build',
      subject: onRspack({...photos, cache: true}),
      baseline: onRspack(photos),
      targets: cpu(0.1),
    },
    {
      name: 'links',
      work: `${count(many)} pages with 50 links each, with checkLinks`,
      against: 'without',
      subject: onRspack({...linked, checkLinks: 'error'}),
      baseline: onRspack(linked),
      targets: cpu(1.2),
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
      subject: onRspack({pages: many, shape: 'template'}),
      baseline: astro({pages: many, shape: 'template'}),
      targets: [
        {metric: 'cpu', atMost: 0.35},
        {metric: 'memory', below: 1},
      ],
    },
    {
      name: 'next',
      work: `A Next app with ${count(files)} generated pages, unchanged`,
      against: 'Next',
      subject: site({tool: 'jsx-page-loader', pages: files, shape: 'app'}),
      baseline: site({tool: 'next', pages: files, shape: 'app'}),
      targets: [...cpu(0.15), {metric: 'script', atMost: 0.5}],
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
      name: 'starlight',
      work: `${count(files)} pages in the docs theme, with highlighting and search`,
      against: 'Starlight',
      subject: docs(files),
      baseline: starlight(files),
      targets: cpu(0.4),
    },
    {
      name: 'docs',
      work: `${count(many)} pages in the docs theme, with highlighting and search`,
      against: `${count(files)} pages`,
      subject: docs(many),
      baseline: docs(files),
      targets: cpu(12),
    },
    {
      name: 'growth',
      work: `${count(large * 10)} pages from one template, Rspack`,
      against: `${count(large)} pages`,
      subject: onRspack({pages: large * 10, shape: 'template', yields: true}),
      baseline: onRspack({pages: large, shape: 'template', yields: true}),
      targets: [
        {metric: 'cpu', atMost: 10.5},
        {metric: 'wall', atMost: 10.5},
        {metric: 'memory', below: 900, absolute: true},
      ],
    },
  ];
}
