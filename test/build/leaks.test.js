// Random sites with a marker in all that is private. Whether or not a site builds, no output may hold one.
import fc from 'fast-check';
import {expect, vi} from 'vitest';
import {randomLeakySite} from '../support/leaky-sites.js';
import {test} from '../support/site.js';
import {settings} from '../unit/generators/settings.js';

test.for(fc.sample(randomLeakySite, settings(12)))(
  'no marker is published: $name',
  async ({files, variables, isRight}, {site}) => {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    site.cleanups.push(vi.unstubAllEnvs);
    const options = {pages: 'src/pages', publicDir: 'public'};
    const {errors} = await site.run(
      site.write(files).config({mode: 'production', devtool: 'source-map', options}),
    );
    expect(errors).toMatch(isRight ? /^$/ : /^$|\([a-z-]+\)/);
    expect([site.files(/^index/).length > 0, site.filesWith('SECRET')]).toEqual([errors === '', []]);
  },
);
