import {createElement} from 'react';
import type {ReactNode} from 'react';
import {ClientScript} from './client-script.js';
import {buildHost} from './host.js';
import {partsOf} from './script-props.js';
import type {ScriptProps} from './script-props.js';

/** Next sets the code as an element's text, where no tag in it counts. The escape means the same in JavaScript and JSON. */
const asScriptText = (code: string): string =>
  code.replace(/(?<=<\/?)s(?=cript)/gi, (letter) => (letter === 's' ? '\\u0073' : '\\u0053'));

/** Outside an island a script is a plain tag, which needs no React. */
export default function Script(props: ScriptProps): ReactNode {
  const host = buildHost();
  const isStatic = host?.useIsStatic();
  const isEarly = props.strategy === 'beforeInteractive';
  if (!isStatic && !isEarly) return createElement(ClientScript, props);
  const {key, code, attributes} = partsOf(props);
  const later = props.strategy === 'lazyOnload' ? {async: true, fetchPriority: 'low'} : {defer: !isEarly};
  const element = createElement(
    'script',
    attributes.src
      ? {...later, ...attributes}
      : {...attributes, dangerouslySetInnerHTML: {__html: asScriptText(code)}},
  );
  host?.addTag({place: isEarly ? 'head' : 'body', key, element});
  return null;
}
