// The components that MDX has without an import.
import {Badge, Card, Cards, Steps, Tab, Tabs} from './content.js';
import {mdxComponents, parts} from './site-parts.js';

export default {Badge, Card, Cards, Steps, Tab, Tabs, TabItem: Tab, ...parts, ...mdxComponents};
