import {defineConfig} from 'jsx-page-loader/config';
import {docs} from 'jsx-page-loader/docs';

export default defineConfig({
  siteUrl: 'https://example.com',
  integrations: [docs({title: 'Handbook', logo: 'src/logo.svg', styles: 'src/styles.css'})],
});
