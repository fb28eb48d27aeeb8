import ReactEntryLoaderPlugin from 'jsx-page-loader/plugin';
import {base} from './rspack-base.js';
import settings from './settings.js';

export default {...base, plugins: [new ReactEntryLoaderPlugin({pages: 'pages', ...settings.options})]};
