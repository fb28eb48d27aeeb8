import {pluginTailwindcss} from '@rsbuild/plugin-tailwindcss';
import {defineConfig} from 'jsx-page-loader/config';
import {prefetch, search} from 'jsx-page-loader/integrations';

export default defineConfig({
  siteUrl: 'https://example.com',
  integrations: [search(), prefetch()],
  rsbuild: {plugins: [pluginTailwindcss()]},
});
