// Turns a tag's attributes into React's props. The build does it for parsed HTML, and the browser for its own DOM.
import type {Props, RawAttributes, StaticNode, StaticTag} from './static-elements.js';

/** React's name for an attribute, if that is another, and whether it is on by being there. */
export type PropName = [prop?: string, isFlag?: string];

interface TagSource {
  name: string;
  attributes: {name: string; value: string}[];
  html(): string;
  children(): StaticNode[];
}

/** A `style` as React writes it, which therefore comes out the same. */
const REACT_STYLE = /^(?:[a-z-][\w-]*:[^\s;!][^;!]*(?:;(?!$)|$))+$/;

/** An attribute for which `nameOf` gives nothing is raw. */
export function describeTag(tag: TagSource, nameOf: (attribute: string) => PropName | undefined): StaticTag {
  let props: Props = {};
  const raw: RawAttributes = {};
  for (const {name, value} of tag.attributes) {
    // React 18 writes the props of a custom element under their React names.
    const known = /^data-[a-z\d-]+$/.test(name) ? [] : !/-|^script$/.test(tag.name) && nameOf(name);
    const [prop, isFlag] = known || [];
    const given = name === 'style' ? readStyle(value) : isFlag ? value || true : value;
    const isRefused = /^(hidden=u|(.*href|src|.*action)=\s*(javascript:|$))/i.test(`${name}=${value}`);
    if (!known || given === undefined || isRefused || tag.name === 'script') raw[name] = value;
    // Nothing updates these elements, so they must not be controlled.
    else props[(tag.name === 'input' && UNCONTROLLED[name]) || prop || name] = given;
  }
  if (tag.name === 'script') props = scriptProps(raw);
  const isText = /^(script|style|noscript|iframe|template)$/.test(tag.name);
  const children = isText ? [] : tag.children();
  if (isText && tag.html()) props.dangerouslySetInnerHTML = {__html: tag.html()};
  if (tag.name === 'textarea') props.defaultValue = (children.splice(0) as string[]).join('');
  if (tag.name === 'script' || Object.keys(raw).length) return [tag.name, props, children, raw];
  return children.length ? [tag.name, props, children] : [tag.name, props];
}

const UNCONTROLLED: Record<string, string> = {value: 'defaultValue', checked: 'defaultChecked'};

/**
 * What React is told of a script in the browser. It hoists one that it knows to be `async`, passes over such a
 * one unless these props match, and complains when it has to make any script but a block of data.
 */
function scriptProps({src, type, crossorigin, async}: Partial<RawAttributes>): Props {
  return src && async !== undefined ? {src, type, crossOrigin: crossorigin} : {type: 'text/plain'};
}

function readStyle(text: string): Props | undefined {
  if (!REACT_STYLE.test(text)) return undefined;
  const style: Props = {};
  for (const [, name = '', value] of text.matchAll(/([^:;]+):([^;]+)/g)) {
    const camel = name.replace(/^-ms-/, 'ms-').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    // A property that is repeated is a fallback for older browsers.
    if (style[camel]) return undefined;
    style[name.startsWith('--') ? name : camel] = value;
  }
  return style;
}
