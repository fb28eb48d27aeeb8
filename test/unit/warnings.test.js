// Warnings whose cause is costly to bring about in a build.
import {expect, onTestFinished, test, vi} from 'vitest';
import {warnIfKept} from '../../build/cli/load-config.js';
import {MetadataUrls} from '../../build/features/next/render/metadata-urls.js';
import {reported} from '../support/reported.js';

test.for([
  [false, 'site.config.ts', 'menu.js', true],
  [false, 'site.config.ts', 'menu.ts', false],
  [false, 'site.config.js', 'menu.js', false],
  ['strip', 'site.config.ts', 'menu.js', false],
])(
  'where Node runs TypeScript: %s, %s needs a restart for %s: %s',
  ([typescript, config, changed, warns]) => {
    vi.stubGlobal('process', Object.create(process, {features: {value: {typescript}}}));
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    try {
      warnIfKept([config], changed);
    } finally {
      vi.unstubAllGlobals();
    }
    expect(reported('restart-needed', changed).test(warn.mock.calls.join())).toBe(warns);
  },
);

test.for([
  [undefined, '/card.png', ['next-base-missing']],
  [undefined, 'https://tea.example/card.png', []],
  ['https://tea.example', '/card.png', []],
])('with the metadataBase %s, the image %s gives %j', ([base, image, expected]) => {
  const codes = [];
  new MetadataUrls(base, {warn: ({code}) => codes.push(code)}).images(image);
  expect(codes).toEqual(expected);
});
