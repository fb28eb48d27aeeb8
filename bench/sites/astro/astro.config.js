import react from '@astrojs/react';
import {defineConfig} from 'astro/config';
import settings from './settings.js';

export default defineConfig({
  // A site with no island has no need of React.
  integrations: /posts|photos/.test(settings.shape) ? [] : [react()],
  markdown: {syntaxHighlight: settings.options.markdown.highlight ? 'shiki' : false},
  experimental: {incrementalBuild: Boolean(settings.options.incremental)},
  // The same files as the other contenders write: `name.html`, and one shared stylesheet.
  build: {format: 'file', inlineStylesheets: 'never'},
});
