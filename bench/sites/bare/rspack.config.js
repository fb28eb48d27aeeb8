import {configsOf} from './configs.js';
import {base} from './rspack-base.js';

export default configsOf(base);
