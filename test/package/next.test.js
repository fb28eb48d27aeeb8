// Next is the oracle: both tools export one app, and a browser must find the same in each.
import fs from 'node:fs';
import {expect, onTestFinished, test} from 'vitest';
import {describeSite} from '../next/compare.js';
import {copyApp, startApi} from '../next/fixture.js';
import {pack} from './install.js';
import {Project} from './project.js';

const PACKAGES =
  'next @next/mdx @mdx-js/loader @mdx-js/react react react-dom @rsbuild/core @rsbuild/plugin-react @rsbuild/plugin-sass sass sharp @fontsource-variable/newsreader';
/** Stands for Google Fonts, which Next would ask. */
const FONTS = {
  'https://fonts.googleapis.com/css2?family=Newsreader:wght@200..800&display=swap':
    "@font-face { font-family: 'Newsreader'; font-style: normal; font-weight: 200 800; src: local('Georgia'); }",
};

test.runIf(process.env.MATRIX?.split(',').includes('newest'))(
  'an app has the files, heads and text that Next gives it',
  {timeout: 600_000},
  async () => {
    const project = new Project();
    const api = await startApi();
    onTestFinished(() => (api.close(), project.remove()));
    project.write('package.json', '{"private": true}');
    project.write('fonts.json', JSON.stringify(FONTS));
    await copyApp(project.root);
    // The other tests of this app run without Sass.
    project.write(
      'app/glaze/page.jsx',
      `import styles from './a.module.scss';\nexport default () => <p className={styles.loud}>Glaze</p>;`,
    );
    project.write('app/glaze/a.module.scss', '$case: uppercase;\n.loud { text-transform: $case; }');
    await project.npm('install', '--ignore-scripts', ...PACKAGES.split(' '), `./${await pack(project)}`);

    const forNext = {
      NEXT_TELEMETRY_DISABLED: '1',
      NEXT_FONT_GOOGLE_MOCKED_RESPONSES: project.path('fonts.json'),
    };
    await project.run([...project.program('next'), 'build'], {...api.variables, ...forNext});
    fs.renameSync(project.path('out'), project.path('expected'));
    await project.run([...project.program('jsx-page-loader'), 'build'], api.variables);

    // Next leaves the base path out of the address of a drawn image, which then leads nowhere.
    const described = JSON.stringify(await describeSite(project.path('expected'), '/shop/'));
    const expected = JSON.parse(described.replace(/(?=\/pots\/[^/]+\/opengraph-image)/g, '/shop'));
    expect(Object.keys(expected).length).toBeGreaterThan(20);
    expect(await describeSite(project.path('out'), '/shop/')).toEqual(expected);
  },
);
