// Random sites with a marker in all that is private. Whether or not a site builds, no output may hold one.
import fs from 'node:fs';
import fc from 'fast-check';
import {expect} from 'vitest';
import {test} from '../support/site.js';
import {randomLeakySite} from '../support/leaky-sites.js';
import {settings} from '../unit/generators/settings.js';
import {start} from './commands.js';

test.for(fc.sample(randomLeakySite, settings(6)))(
  'no marker is published: $name',
  async ({files, variables, isRight}, {site}) => {
    const {code, output} = await start(site.write(files), ['build'], {variables}).done;
    expect([code, output]).toEqual(
      isRight ? [0, expect.any(String)] : [expect.any(Number), expect.stringMatching(/^Built|\([a-z-]+\)/m)],
    );
    expect([fs.existsSync(site.dist), site.filesWith('SECRET')]).toEqual([code === 0, []]);
  },
);
