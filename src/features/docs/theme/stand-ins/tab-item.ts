export {Tab as default} from '../content.js';
