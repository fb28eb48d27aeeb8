import fc from 'fast-check';
import {expect, test} from 'vitest';
import {checkPage} from './generators/check-page.js';
import {pages} from './generators/pages.js';
import {settings} from './generators/settings.js';

// No page is rejected: an error from the split is a failure.
test(
  'the halves of a page compute what the page does, and the client holds no template text',
  {timeout: 0},
  () => {
    const check = () =>
      fc.assert(
        fc.property(pages, (page) => checkPage(page)),
        settings(200),
      );
    expect(check).not.toThrow();
  },
);

const each = (damage) => (split) => split.units.all.forEach((unit) => damage(unit, split));
const eachCapture = (use) => (split) => {
  for (const value of split.islands.flatMap(({captures}) => captures.values)) value.use = {at: {}, ...use};
};

test.each([
  ['loses changes in the client', each((unit, {links}) => links(unit).changers.splice(0))],
  [
    'loses effects in the template',
    each((unit, {sides}) => unit.kind === 'effect' && sides.template.delete(unit)),
  ],
  ['loses indirect uses', each((unit, {links}) => links(unit).uses.client.splice(0))],
  [
    'ships unused declarations',
    each((unit, {sides}) => unit.kind === 'declaration' && !unit.exported && sides.effects.push(unit)),
  ],
  ['sends values whole', eachCapture({whole: true})],
  ['sends too little of values', eachCapture({})],
])('generated pages catch a split that %s', (_, tamper) => {
  const property = fc.property(pages, (page) => checkPage(page, tamper));
  expect(fc.check(property, {seed: 1, numRuns: 100, endOnFailure: true}).failed).toBe(true);
});
