import {comeThroughEverything, FILES} from '../support/recovery.js';
import {test} from '../support/site.js';
import {serve} from '../support/watch.js';

test('the development server comes through mistakes, and pages keep their state', async ({site}) => {
  const address = await serve(site.write(FILES), {
    options: {pages: 'src/pages', publicDir: 'public'},
    devtool: 'cheap-module-source-map',
    devServer: undefined,
    refresh: true,
  });
  await comeThroughEverything(site, address);
});
