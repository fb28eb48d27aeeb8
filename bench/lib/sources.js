// The page sources of each tool, as `{path: text}`: `page` for one page file, `template` for one that makes all pages.
const text = (paragraphs, indent) => paragraphs.map((paragraph) => `<p>${paragraph}</p>`).join(`\n${indent}`);

const OUR_IMPORTS = `import {Module} from 'jsx-page-loader/injectors';
import Counter from '../Counter.jsx';
import Layout from '../Layout.jsx';`;

const ASTRO_IMPORTS = `import Counter from '../../Counter.jsx';
import Layout from '../Layout.astro';`;

export const SOURCES = {
  'jsx-page-loader': {
    page: ({name, title, start, paragraphs}) => ({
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
    }),
    template: (count) => ({
      'pages/page.jsx': `${OUR_IMPORTS}
import {allContent} from '../content.js';

export async function getStaticPages() {
  return allContent(${count}).map(({name, ...props}) => ({output: name + '.html', props}));
}

export default function Page({title, start, paragraphs}) {
  return (
    <Layout title={title}>
      {paragraphs.map((paragraph, index) => <p key={index}>{paragraph}</p>)}
      <Module hydratable><Counter start={start} /></Module>
    </Layout>
  );
}
`,
    }),
  },

  astro: {
    page: ({name, title, start, paragraphs}) => ({
      [`src/pages/${name}.astro`]: `---
${ASTRO_IMPORTS}
---

<Layout title="${title}">
  ${text(paragraphs, '  ')}
  <Counter client:load start={${start}} />
</Layout>
`,
    }),
    template: (count) => ({
      'src/pages/[name].astro': `---
${ASTRO_IMPORTS}
import {allContent} from '../../content.js';

export function getStaticPaths() {
  return allContent(${count}).map(({name, ...props}) => ({params: {name}, props}));
}

const {title, start, paragraphs} = Astro.props;
---

<Layout title={title}>
  {paragraphs.map((paragraph) => <p>{paragraph}</p>)}
  <Counter client:load start={start} />
</Layout>
`,
    }),
  },

  'html-webpack-plugin': {
    page: ({name, title, start, paragraphs}) => ({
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
    }),
  },
};
