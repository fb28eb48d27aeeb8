export interface ScriptProps {
  id?: string;
  src?: string;
  strategy?: string;
  children?: string | string[];
  dangerouslySetInnerHTML?: {__html: string};
  onLoad?: (event: Event) => void;
  onReady?: () => void;
  onError?: (event: unknown) => void;
}

/** A page runs one script for each `key`. */
export function partsOf(props: ScriptProps): {
  key: string;
  code: string;
  attributes: {id?: string; src?: string};
} {
  const {
    strategy: _strategy,
    children = '',
    dangerouslySetInnerHTML,
    onLoad: _load,
    onReady: _ready,
    onError: _error,
    ...attributes
  } = props;
  const code = dangerouslySetInnerHTML?.__html ?? [children].flat().join('');
  return {key: attributes.id ?? attributes.src ?? code, code, attributes};
}
