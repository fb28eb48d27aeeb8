import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {expect, onTestFinished, test, vi} from 'vitest';
import {managerSettings} from '../../build/cli/manager-settings.js';
import {problem} from '../../build/shared/errors/index.js';

const YARN = ['.yarnrc.yml', 'yarn.lock'];
const PNPM = ['pnpm-workspace.yaml'];

test.for([
  ['npm/11.0.0', 'package.json', '{}', []],
  ['yarn/1.22.22', 'package.json', '{}', []],
  ['yarn/4.9.0', 'package.json', '{}', YARN],
  ['yarn/4.9.0', 'package.json', '{"workspaces": ["libs/*"]}', YARN],
  ['yarn/4.9.0', 'package.json', '\uFEFF{\r\n\t"workspaces": ["./apps/*"]\r\n}', []],
  ['yarn/4.9.0', 'package.json', '{"workspaces": {"packages": ["apps/site/"]}}', []],
  ['pnpm/10.0.0', 'package.json', '{}', []],
  ['pnpm/10.0.0', 'pnpm-workspace.yaml', 'packages: [apps/*]', []],
  ['pnpm/10.0.0', 'pnpm-workspace.yaml', 'packages: [apps/*, "!apps/site"]', PNPM],
  ['pnpm/10.0.0', 'pnpm-workspace.yaml', '', PNPM],
])('under %s, apps/site below a %s of %j gets %j', ([agent, name, content, files]) => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'workspace-'));
  onTestFinished(() => fs.rmSync(root, {recursive: true}));
  fs.writeFileSync(path.join(root, name), content);
  const settings = managerSettings(path.join(root, 'apps/site'), `${agent} npm/? node/v24.0.0`);
  expect(Object.keys(settings.files)).toEqual(files);
  expect(settings.fields?.packageManager).toBe(files === YARN ? 'yarn@4.9.0' : undefined);
});

test.for([
  ['', 'npm install --save-dev sharp'],
  ['pnpm/10.0.0', 'pnpm add -D sharp'],
])('a missing package is to be installed with the manager in use: %j', ([agent, command]) => {
  vi.stubEnv('npm_config_user_agent', agent);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(problem('peer-missing', undefined, 'sharp', 'It').fix).toContain(command);
});
