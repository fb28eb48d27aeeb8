import {React} from './react.js';

function flatten(children: unknown): unknown[] {
  if (Array.isArray(children)) return children.flatMap(flatten);
  const isFragment = React.isValidElement<{children?: unknown}>(children) && children.type === React.Fragment;
  return isFragment ? flatten(children.props.children) : [children];
}

/** React renders a `<title>` with several children as empty, so they are joined into one text. */
export function titleText(children: unknown): unknown {
  const parts = flatten(children).filter(
    (part) => part !== null && part !== undefined && typeof part !== 'boolean',
  );
  return parts.some((part) => typeof part === 'object') ? children : parts.join('');
}
