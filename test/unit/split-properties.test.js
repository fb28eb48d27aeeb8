import fc from 'fast-check';
import {expect, test} from 'vitest';
import {bundle, runWhole} from './generators/bundle.js';
import {checkPage} from './generators/check-page.js';
import {MARKER, pages} from './generators/pages.js';
import {programs} from './generators/programs.js';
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

test(
  'client code gets the exports that it imports, and no other code of their file',
  {timeout: 0},
  async () => {
    const counts = {compared: 0, refused: 0};
    const barrelsRun = ({logs}) => logs.filter((entry) => typeof entry === 'string').toSorted();
    const property = fc.asyncProperty(programs, async ({files, unused}) => {
      const {text, errors, run} = await bundle(files);
      expect([MARKER, ...unused].filter((marker) => text.includes(marker))).toEqual([]);
      counts[errors.length ? 'refused' : 'compared']++;
      if (errors.length) return;
      const [own, whole] = [run(), runWhole(files)];
      expect(await own.exports.main()).toEqual(await whole.exports.main());
      expect(barrelsRun(own)).toEqual(barrelsRun(whole));
    });
    await fc.assert(property, settings(120));
    expect(counts.refused).toBeLessThan(counts.compared / 5);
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
