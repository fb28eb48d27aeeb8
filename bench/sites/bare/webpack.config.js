import {configsOf} from './configs.js';
import {base, extractCss, jsxRule} from './webpack-base.js';

export default configsOf({...base, module: {rules: [jsxRule, {test: /\.css$/, use: extractCss}]}});
