import {defineConfig} from 'jsx-page-loader/config';
import {prefetch, search} from 'jsx-page-loader/integrations';

export default defineConfig({
  siteUrl: 'https://example.com',
  data: {siteName: 'Handbook'},
  integrations: [search(), prefetch()],
});
