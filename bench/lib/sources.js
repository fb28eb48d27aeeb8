// The sources of each tool for each shape of site, as `{path: text}`.
import {allContent, postContent} from '../sites/common/content.js';

export const PHOTO_WIDTHS = [400, 800, 1200, 1600];

const text = (paragraphs, indent) => paragraphs.map((paragraph) => `<p>${paragraph}</p>`).join(`\n${indent}`);
const numbers = (count) => Array.from({length: count}, (_, index) => index + 1);
const forEachPage =
  (write) =>
  ({pages}) =>
    Object.assign({}, ...allContent(pages).map(write));

const posts = (folder, {pages, highlight}) =>
  Object.fromEntries(
    numbers(pages).map((number) => [`${folder}/page-${number}.md`, postContent(number, highlight).text]),
  );

const OUR_IMPORTS = `import {Module} from 'jsx-page-loader/injectors';
import Counter from '../Counter.jsx';
import Layout from '../Layout.jsx';`;

const ASTRO_IMPORTS = `import Counter from '../../Counter.jsx';
import Layout from '../Layout.astro';`;

/** Half of them are the same on every page, as a menu is, and half lead to the page's neighbours. */
const LINKS = (count) => `{Array.from({length: 50}, (_, index) => (
        <a key={index} href={'/page-' + (1 + ((index < 25 ? index : start + index) % ${count})) + '.html'}>Link {index}</a>
      ))}`;

export const SOURCES = {
  'jsx-page-loader': {
    files: forEachPage(({name, title, start, paragraphs}) => ({
      [`pages/${name}.jsx`]: `${OUR_IMPORTS}

export default function Page() {
  return (
    <Layout title="${title}">
      ${text(paragraphs, '      ')}
      <Module hydratable><Counter start={${start}} /></Module>
    </Layout>
  );
}
`,
    })),
    documents: forEachPage(({name, title, start, paragraphs}) => ({
      [`pages/${name}.jsx`]: `import {Module, Scripts, Styles} from 'jsx-page-loader/injectors';
import {hydrate} from 'jsx-page-loader/render';
import Counter from '../Counter.jsx';
import classes from '../layout.module.css';

export default function Page({scripts, styles}) {
  return (
    <html lang="en">
      <head><meta charSet="utf-8" /><title>${title}</title><Styles files={styles} /></head>
      <body>
        <main className={classes.content}>
          <h1>${title}</h1>
          ${text(paragraphs, '          ')}
          <div id="counter"><Module hydratable onLoad={hydrate('counter')}><Counter start={${start}} /></Module></div>
        </main>
        <Scripts files={scripts} />
      </body>
    </html>
  );
}
`,
    })),
    template: ({pages, yields, links}) => ({
      'pages/page.jsx': `${OUR_IMPORTS}
import {allContent, eachContent} from '../content.js';

${
  yields
    ? `export function* getStaticPages() {
  for (const {name, ...props} of eachContent(${pages})) yield {output: name + '.html', props};
}`
    : `export async function getStaticPages() {
  return allContent(${pages}).map(({name, ...props}) => ({output: name + '.html', props}));
}`
}

export default function Page({title, start, paragraphs}) {
  return (
    <Layout title={title}>
      {paragraphs.map((paragraph, index) => <p key={index}>{paragraph}</p>)}
      ${links ? LINKS(pages) : ''}
      <Module hydratable><Counter start={start} /></Module>
    </Layout>
  );
}
`,
    }),
    posts: (site) => ({
      ...posts('pages', site),
      'pages/_layout.jsx': `export {default} from '../Layout.jsx';\n`,
    }),
    folders: (site) => ({
      ...posts('src/pages', site),
      'src/pages/_layout.jsx': `export {default} from '../../Layout.jsx';\n`,
    }),
    docs: (site) => posts('docs', site),
    photos: forEachPage(({name, title}) => ({
      [`pages/${name}.jsx`]: `import Layout from '../Layout.jsx';

export default () => <Layout title="${title}"><img src="../photos/${name}.jpg" alt="" /></Layout>;
`,
    })),
  },

  astro: {
    files: forEachPage(({name, title, start, paragraphs}) => ({
      [`src/pages/${name}.astro`]: `---
${ASTRO_IMPORTS}
---

<Layout title="${title}">
  ${text(paragraphs, '  ')}
  <Counter client:load start={${start}} />
</Layout>
`,
    })),
    documents: forEachPage(({name, title, start, paragraphs}) => ({
      [`src/pages/${name}.astro`]: `---
import Counter from '../../Counter.jsx';
import classes from '../../layout.module.css';
---

<html lang="en">
  <head><meta charset="utf-8" /><title>${title}</title></head>
  <body>
    <main class={classes.content}>
      <h1>${title}</h1>
      ${text(paragraphs, '      ')}
      <div id="counter"><Counter client:load start={${start}} /></div>
    </main>
  </body>
</html>
`,
    })),
    template: ({pages}) => ({
      'src/pages/[name].astro': `---
${ASTRO_IMPORTS}
import {allContent} from '../../content.js';

export function getStaticPaths() {
  return allContent(${pages}).map(({name, ...props}) => ({params: {name}, props}));
}

const {title, start, paragraphs} = Astro.props;
---

<Layout title={title}>
  {paragraphs.map((paragraph) => <p>{paragraph}</p>)}
  <Counter client:load start={start} />
</Layout>
`,
    }),
    posts: (site) => ({
      ...posts('posts', site),
      'src/content.config.js': `import {defineCollection} from 'astro:content';
import {glob} from 'astro/loaders';

export const collections = {posts: defineCollection({loader: glob({pattern: '*.md', base: './posts'})})};
`,
      'src/pages/[id].astro': `---
import {getCollection, render} from 'astro:content';
import Layout from '../Layout.astro';

export async function getStaticPaths() {
  return (await getCollection('posts')).map((post) => ({params: {id: post.id}, props: {post}, cacheKey: post.digest}));
}

const {post} = Astro.props;
const {Content} = await render(post);
---

<Layout title={post.data.title}><Content /></Layout>
`,
    }),
    photos: forEachPage(({name, title}) => ({
      [`src/pages/${name}.astro`]: `---
import {Image} from 'astro:assets';
import photo from '../../photos/${name}.jpg';
import Layout from '../Layout.astro';
---

<Layout title="${title}">
  <Image src={photo} alt="" width={${PHOTO_WIDTHS.at(-1)}} widths={${JSON.stringify(PHOTO_WIDTHS)}} sizes="100vw" format="webp" quality={80} />
</Layout>
`,
    })),
  },

  bare: {
    documents: forEachPage(({name, title, start, paragraphs}) => ({
      [`pages/${name}.jsx`]: `import Counter from '../Counter.jsx';
import classes from '../layout.module.css';

export default function Page({script, style}) {
  return (
    <html lang="en">
      <head><meta charSet="utf-8" /><title>${title}</title><link rel="stylesheet" href={style} /></head>
      <body>
        <main className={classes.content}>
          <h1>${title}</h1>
          ${text(paragraphs, '          ')}
          <div id="counter" data-start="${start}"><Counter start={${start}} /></div>
        </main>
        <script src={script} />
      </body>
    </html>
  );
}
`,
    })),
  },

  hugo: {folders: (site) => posts('content', site)},

  starlight: {docs: (site) => posts('src/content/docs', site)},

  'html-webpack-plugin': {
    files: forEachPage(({name, title, start, paragraphs}) => ({
      [`pages/${name}.jsx`]: `import Counter from '../Counter.jsx';
import Layout from '../Layout.jsx';
import {render} from '../render.js';

export default function template() {
  return render(
    <Layout title="${title}">
      ${text(paragraphs, '      ')}
      <div id="counter"><Counter start={${start}} /></div>
    </Layout>
  );
}
`,
      [`client/${name}.jsx`]: `import {hydrateRoot} from 'react-dom/client';
import Counter from '../Counter.jsx';
import '../layout.module.css';

hydrateRoot(document.getElementById('counter'), <Counter start={${start}} />);
`,
    })),
  },
};
