import fs from 'node:fs';
import path from 'node:path';
import {expect, onTestFinished, test} from 'vitest';
import {openTab, serveFolder} from '../support/browser.js';
import {CHECKOUT, pack} from './install.js';
import {Project} from './project.js';

test("the README's webpack set-up works as it is written", {timeout: 600_000}, async () => {
  const readme = fs.readFileSync(path.join(CHECKOUT, 'README.md'), 'utf8');
  const project = new Project();
  onTestFinished(() => project.remove());
  project.write('package.json', '{"private": true}');
  for (const [, name, code] of readme.matchAll(/^```jsx?\r?\n\/\/ (\S+)\r?\n([^]*?)^```/gm))
    project.write(name, code);

  const archive = await pack(project);
  const [install, build] = /^```sh\s+(npm install[^]*?)^```/m
    .exec(readme)[1]
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim().split(' ').slice(1));
  await project.npm(...install.map((word) => (word === 'jsx-page-loader' ? `./${archive}` : word)));
  await project.run([...project.program(build[0]), ...build.slice(1)]);
  expect(Object.values(project.files('dist')).join()).not.toContain('never reaches the browser');

  const problems = [];
  const host = await serveFolder(project.path('dist'));
  const tab = await openTab(host.address, problems);
  onTestFinished(async () => (await tab.close(), host.close()));
  expect(await tab.textContent('button')).toBe('3 cups');
  await expect.poll(async () => (await tab.click('button'), tab.textContent('button'))).not.toBe('3 cups');
  expect(problems).toEqual([]);
});
