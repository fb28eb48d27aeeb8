import {expect, test} from 'vitest';
import {split} from '../../dist/loader/split/index.js';
import {scan} from '../../dist/loader/split/scan.js';
import {narrow} from '../../dist/prerender/page/narrow.js';
import {findSecretFields} from '../../dist/prerender/page/secret-fields.js';
import {IMPORT} from './generators/halves.js';

function warningsFor(user, code = '<Card user={user} />') {
  const source = `${IMPORT} export default ({user}) =>\n<Module>{${code}}</Module>`;
  const [capture] = split(scan(source)).islands[0].captures.values;
  return findSecretFields(narrow(user, capture.use), capture, 'page.jsx');
}

test.each([
  'passwordHash',
  'password_hash',
  'hashedPassword',
  'password',
  'apiKey',
  'APIKey',
  'STRIPE_SECRET_KEY',
  'clientSecret',
  'refresh_token',
  'x-api-key',
  'privateKey',
])('%s gets a warning with its path and place', (field) => {
  expect(warningsFor({name: 'Ann', accounts: [{[field]: 'x1'}, {[field]: 'x2'}]})).toMatchObject([
    {
      code: 'secret-captured',
      what: expect.stringMatching(`user.accounts\\[0].*${field}`),
      at: {file: 'page.jsx', line: 2},
    },
  ]);
});

test('ordinary fields get none', () => {
  const names =
    'tokens key author hash token secretary publicKey passwordLabel forgotPassword maxTokens compass';
  const ordinary = Object.fromEntries(names.split(' ').map((name) => [name, 'text']));
  expect(warningsFor({...ordinary, password: 'Password', secret: true, apiKey: ''})).toEqual([]);
});

test('a token gets one if it looks like a key', () => {
  expect(warningsFor({token: '0123456789abcdef0123456789'})).toHaveLength(1);
});

test.each([
  ['names it', '<Card user={user} apiKey={user.apiKey} />'],
  ['leaves it behind', '<Card name={user.name} />'],
  ['only lists the keys', 'Object.keys(user)'],
])('there is none where client code %s', (_, code) => {
  expect(warningsFor({name: 'Ann', apiKey: 'x1'}, code)).toEqual([]);
});
