import {defineConfig} from 'vitest/config';

const common = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: {poll: {timeout: 20_000}},
  // Tests share a process, so that the bundler, Babel and the browser start once.
  isolate: false,
  server: {deps: {external: [/[\\/]dist[\\/]/, /(?<![\\/]test)[\\/]build[\\/](?!.*[\\/]test[\\/])/]}},
};

const project = (name, include, env) => ({test: {...common, name, include, env}});

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.js',
    // One more than two cores, because tests spend a third of their time waiting for installs and the browser.
    maxWorkers: 3,
    projects: [
      project('unit', ['test/unit/**/*.test.js']),
      project('webpack', ['test/build/**/*.test.js', 'test/webpack/**/*.test.js'], {BUNDLER: 'webpack'}),
      project('rspack', ['test/build/**/*.test.js'], {BUNDLER: 'rspack'}),
      project('cli', ['test/cli/**/*.test.js']),
      project('package', ['test/package/**/*.test.js']),
    ],
  },
});
