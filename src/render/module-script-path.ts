// Under `publicPath: 'auto'` a bundle finds its chunks from `document.currentScript`. A `<script type="module">`
// has none, and the bundler would take the address of whichever script tag comes last.
declare let __webpack_public_path__: string;

/** `toOutputFolder` leads from the bundle's folder to the output folder. */
export function findOwnScript(toOutputFolder: string): void {
  const {stack = ''} = new Error();
  const own = [...document.scripts].find(({src}) => src && stack.includes(`${src}:`));
  if (own && !document.currentScript) __webpack_public_path__ = new URL(toOutputFolder, own.src).href;
}
