import {expect, test} from 'vitest';
import {split} from '../../build/loader/split/index.js';
import {scan} from '../../build/loader/split/scan.js';
import {narrow} from '../../build/prerender/page/narrow.js';
import {findSecretFields} from '../../build/prerender/page/secret-fields.js';
import {isSecretVariable} from '../../build/shared/secrets.js';
import {IMPORT} from './generators/halves.js';

function problemsFor(user, code = '<Card user={user} />') {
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
])('%s is reported with its path and place', (field) => {
  expect(problemsFor({name: 'Ann', accounts: [{[field]: 'x1'}, {[field]: 'x2'}]})).toMatchObject([
    {
      code: 'secret-captured',
      what: expect.stringMatching(`user.accounts\\[0].*${field}`),
      at: {file: 'page.jsx', line: 2},
    },
  ]);
});

test('ordinary fields are not', () => {
  const names =
    'tokens key author hash token secretary publicKey passwordLabel forgotPassword maxTokens compass';
  const ordinary = Object.fromEntries(names.split(' ').map((name) => [name, 'text']));
  expect(problemsFor({...ordinary, password: 'Password', secret: true, apiKey: ''})).toEqual([]);
});

test('a token is reported if it looks like a key', () => {
  expect(problemsFor({token: '0123456789abcdef0123456789'})).toHaveLength(1);
});

test.each([
  ['names it', '<Card user={user} apiKey={user.apiKey} />'],
  ['leaves it behind', '<Card name={user.name} />'],
  ['only lists the keys', 'Object.keys(user)'],
])('nothing is reported where client code %s', (_, code) => {
  expect(problemsFor({name: 'Ann', apiKey: 'x1'}, code)).toEqual([]);
});

test.each(['Mot de passe', 'Contraseña', 'パスワード', 'Enter your password.'])(
  'the label %j is no secret',
  (password) => {
    expect(problemsFor({password})).toEqual([]);
  },
);

test.each([{apiKeys: ['x1']}, {authorization: 'Bearer abc'}, {password: 'HunterTwo'}])(
  '%j is one',
  (user) => {
    expect(problemsFor(user)).toHaveLength(1);
  },
);

test.each([
  ['STRIPE_SECRET_KEY', 'sk_live_4eC39HqLyjWDarj', true],
  ['CMS_TOKEN', 'abc_1234', true],
  ['AWS_SECRET_ACCESS_KEY', 'wJalrXUtnFEMI/K7MDENG/bPxRfiCY', true],
  ['REDIS_URL', 'redis://:hunter2@cache.example', true],
  ['PUBLIC_API_KEY', 'abc_1234', false],
  ['NEXT_PUBLIC_MAP_TOKEN', 'abc_1234', false],
  ['STRIPE_PUBLISHABLE_KEY', 'pk_live_4eC39HqLyjWDarj', false],
  ['API_KEY', 'abc', false],
  ['DB_PASSWORD', 'password', false],
  ['SORT_KEY', 'createdAt', false],
  ['PRIVATE_KEY_PATH', 'keys/site.pem', false],
  ['GOOGLE_APPLICATION_CREDENTIALS', '/etc/site/google.json', false],
  ['CITY', 'Newcastle-upon-Tyne', false],
])('the variable %s=%s is a secret: %s', (name, value, isSecret) => {
  expect(isSecretVariable(name, value)).toBe(isSecret);
});
