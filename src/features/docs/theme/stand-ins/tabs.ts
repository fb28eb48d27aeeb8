export {Tabs as default} from '../content.js';
