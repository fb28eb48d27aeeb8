import {expect, test} from 'vitest';
import {problem} from '../../build/shared/errors/index.js';
import {Report} from '../../build/shared/report.js';

const at = (line) => ({file: '/site/a.md', line});

test('the catalogue gives a problem its severity, and `allow` lowers only an error', () => {
  const severities = (allow) => {
    const report = new Report('/site', allow);
    report.add(problem('no-default-export', undefined, 'a.jsx'));
    report.add(problem('params-unfilled', undefined));
    report.add(problem('highlight-skipped', undefined));
    return report.messages().map(({severity}) => severity);
  };
  expect(severities([])).toEqual(['error', 'error', 'warning']);
  expect(severities(['no-default-export', 'params-unfilled'])).toEqual(['error', 'warning', 'warning']);
});

test('a fault in many places and pages is one message', () => {
  const report = new Report('/site');
  for (let line = 1; line <= 73; line++)
    report.add(problem('unknown-language', at(line), 'tea', undefined), `${line % 2}.html`);
  const [message, ...others] = report.messages();
  expect([others, message.outputs.size]).toEqual([[], 2]);
  expect(message.text).toMatch(/a\.md:1\n[^]*a\.md:26\n\s+and 47 more places/);
});

test('past the cap faults are counted, and hide none of another name', () => {
  const report = new Report('/site');
  for (let line = 1; line <= 4000; line++) report.add(problem('asset-missing', at(line), `./${line}.png`));
  report.add(problem('highlight-skipped', undefined));
  const texts = report.messages().map(({text}) => text);
  expect(texts).toHaveLength(27);
  expect(texts.slice(-2)).toEqual([
    expect.stringContaining('(highlight-skipped)'),
    expect.stringMatching(/25 of 4000.*\(asset-missing\)/),
  ]);
});
