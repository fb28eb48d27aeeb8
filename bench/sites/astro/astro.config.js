import react from '@astrojs/react';
import {defineConfig} from 'astro/config';

export default defineConfig({
  integrations: [react()],
  // The same files as the other contenders write: `name.html`, and one shared stylesheet.
  build: {format: 'file', inlineStylesheets: 'never'},
});
