import {kindOf} from '../../shared/encode.js';
import {fail} from '../../shared/errors/index.js';
import {collectPages} from '../../site/generate.js';
import type {Listing, SiteIndex} from '../../site/site-index.js';
import type {PageSource} from '../../site/source.js';
import type {TemplateBundle} from '../page/bundle.js';
import {settings} from '../worker-settings.js';
import type {Data} from './data.js';
import {spill} from './spilled-props.js';

/** Runs a source's module, and its `getStaticPages`. */
export async function listSource(
  source: PageSource,
  index: SiteIndex,
  bundle: TemplateBundle,
  data: Data,
): Promise<Listing> {
  const {default: component, GET, getStaticPages} = await bundle.load(source.request!);
  // CommonJS gives its exports as the default too.
  const isEndpoint =
    GET !== undefined && (component === undefined || (component as {GET?: unknown}).GET === GET);
  if (getStaticPages === undefined) return {isEndpoint};
  if (typeof getStaticPages !== 'function')
    fail('bad-static-pages', {file: source.file}, `is ${kindOf(getStaticPages)}, not a function`);
  // What it changes in its props may live on in its pages, so it gets a copy of all that can be copied.
  const props = data.propsOf(source, (value, isFromModule) =>
    isFromModule ? value : structuredClone(value),
  );
  const pages = await collectPages(
    await getStaticPages(props),
    source.file,
    index.pathOfGenerated.bind(index, source, isEndpoint),
    settings.keeps === 'while-watching' ? undefined : spill,
  );
  return {isEndpoint, pages};
}
