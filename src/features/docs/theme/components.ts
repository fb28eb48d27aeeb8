export type {Frame} from '../model/types.js';
export {Badge, Card, Cards, Steps, Tab, Tabs} from './content.js';
export {default as Layout} from './layout.js';
