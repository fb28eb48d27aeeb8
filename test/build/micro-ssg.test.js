import {expect} from 'vitest';
import {reported} from '../support/reported.js';
import {test} from '../support/site.js';
import {image} from '../support/sources.js';
import {watch} from '../support/watch.js';

test('a micro-ssg project builds, and follows edits', async ({site}) => {
  site.write({
    'src/pages/index.hbs':
      '{{> top}}<link rel="stylesheet" href="./copied.css"><img src="a.gif">{{#slant}}{{loud word}}{{/slant}}',
    'src/pages/a.gif': image(),
    'src/pages/story.handlebars': '{{title}}{{{_md}}}{{{_shared._md}}}',
    'src/pages/bare.hbs': '{{_shared.brand}}{{brand}}<script type="module">import "./copied.js"</script>',
    'src/data/index.yml': 'word: tea',
    'src/data/story.json': '{"title": "Tale"}',
    'src/data/story.markdown': '*Once*',
    'src/data/_shared.json': '{"brand": "Pot"}',
    'src/data/_shared.md': 'Footer',
    'src/partials/top.hbs': '<h1>{{_shared.brand}}</h1>',
    'src/helpers/_words.js': `export const mark = '!';`,
    'src/helpers/loud.js': `import {mark} from './_words'; export default (text) => text.toUpperCase() + mark;`,
    'src/helpers/slant.ts': `import type {HelperOptions} from 'micro-ssg';
      export default function (this: unknown, options: HelperOptions) { return '<em>' + options.fn(this) + '</em>'; }`,
    'src/_post-build.ts': `export default async (name: string, html: string) => html.replaceAll('\\n', '') + '<i>' + name + '</i>';`,
  });
  const config = {options: {preset: 'micro-ssg'}, entry: {}, output: {assetModuleFilename: '[name][ext]'}};
  expect(await site.build(config)).toBe('');
  expect(site.output(/html$/)).toEqual({
    'index.html':
      '<h1>Pot</h1><link rel="stylesheet" href="./copied.css"><img src="a.gif"><em>TEA!</em><i>index</i>',
    'story.html': 'Tale<p><em>Once</em></p><p>Footer</p><i>story</i>',
    'bare.html': 'Pot<script type="module">import "./copied.js"</script><i>bare</i>',
  });
  expect(site.files(/gif$/)).toEqual(['a.gif']);

  const session = await watch(site, config);
  site.write({'src/data/bare.yaml': 'brand: New'});
  await session.until(() => site.read('bare.html').includes('PotNew'));
  site.write({'src/_post-build.ts': 'export default () => {};'});
  await session.until(() => session.last.errors);
  expect(session.last.errors).toMatch(
    reported('post-build-failed', /`_post-build` failed: it returned no string/),
  );
});
