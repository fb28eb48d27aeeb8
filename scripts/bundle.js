// Makes `dist` from the compiler's output in `build`. Node loads a few bundles far faster than hundreds of files.
import fs from 'node:fs';
import path from 'node:path';
import {build} from 'rolldown';
import {globSync} from 'tinyglobby';

const root = path.dirname(import.meta.dirname);
const [from, to] = ['build', 'dist'].map((name) => path.join(root, name));
const find = (patterns) => globSync(patterns, {cwd: from}).toSorted();

/** Each thread has its own bundles. `always` are the files that, with their imports, every build loads. */
const THREADS = {
  main: {
    entries: [
      '{plugin,rsbuild,loader,features/docs}/index.js',
      'loader/{entry,code-split}.js',
      'features/integrations.js',
      'cli/{main,config}.js',
      '**/{loader,*-loader}.js',
    ],
    always: ['plugin/pipeline.js', 'loader/*-loader.js'],
  },
  worker: {
    entries: ['prerender/worker/main.js', 'features/**/worker.js'],
    always: ['prerender/worker/api.js', 'features/{collections,feeds,images}/worker.js'],
  },
  pool: {entries: ['features/markdown/engine/pool-worker.js'], always: []},
};

/** What a site's own bundler reads stays a file for each module, so that a page gets only those that it uses. */
const FOR_SITES = [
  '{render,injectors,shared/browser,loader/markers,rsbuild/browser}/**/*.js',
  'features/{docs/theme,docs/browser,next/runtime}/**/*.{js,cjs}',
  'features/{images/image-props,styled-components/render}.js',
  'prerender/page/expose-modules.js',
];

async function bundle(thread, {entries, always}) {
  // A feature may have been taken out.
  if (!find(entries).length) return;
  const eager = new Set(find(always).map((name) => path.join(from, name)));
  await build({
    cwd: root,
    input: Object.fromEntries(
      find(entries).map((name) => [name.replace(/\.js$/, ''), path.join(from, name)]),
    ),
    platform: 'node',
    external: (request) => !request.startsWith('.') && !path.isAbsolute(request),
    preserveEntrySignatures: 'strict',
    experimental: {attachDebugInfo: 'none'},
    output: {
      dir: to,
      // `ownFile` counts on being one folder deep.
      chunkFileNames: `bundles/${thread}-[name].js`,
      comments: false,
      minifyInternalExports: false,
      codeSplitting: {groups: [{name: 'core', test: (file) => eager.has(file)}]},
    },
  });
}

/** Copies some files with all that they import. Declarations import each other by their scripts' names. */
function copyWithImports(names, rename = (name) => name) {
  const all = new Set(names.map(rename));
  for (const name of all) {
    const code = fs.readFileSync(path.join(from, name), 'utf8');
    for (const [, request] of code.matchAll(
      /^(?!\s*(?:\/?\*|\/\/)).*?\b(?:from |import ?\(?)['"](\.[^'"]+\.js)['"]/gm,
    ))
      all.add(rename(path.posix.join(path.posix.dirname(name), request)));
    fs.cpSync(path.join(from, name), path.join(to, name), {force: false, errorOnExist: true});
  }
}

fs.rmSync(to, {recursive: true, force: true});
for (const [thread, files] of Object.entries(THREADS)) await bundle(thread, files);
copyWithImports(find(FOR_SITES));
const {exports} = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
copyWithImports(
  find(Object.values(exports).flatMap((file) => /^\.\/dist\/(.+)/.exec(file)?.[1] ?? [])),
  (name) => name.replace(/\.js$/, '.d.ts'),
);
