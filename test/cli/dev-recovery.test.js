import {comeThroughEverything, FILES} from '../support/recovery.js';
import {test} from '../support/site.js';
import {serve} from './commands.js';

test('dev comes through mistakes, and pages keep their state', async ({site}) => {
  const {address} = await serve(site.write(FILES), 'dev');
  await comeThroughEverything(site, address);
});
