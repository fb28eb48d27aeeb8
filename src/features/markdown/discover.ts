import type {Context} from '../../core/context.js';
import {MARKDOWN_FILE} from '../../shared/paths.js';
import type {PageSource, SourceKind} from '../../site/source.js';

export async function addContent(
  {config, report, files, urls}: Context,
  sources: readonly PageSource[],
  readers: Required<Pick<SourceKind, 'read' | 'readAhead'>>,
): Promise<PageSource[]> {
  const isOwn = ({kind, file}: PageSource): boolean => kind !== 'script' && MARKDOWN_FILE.test(file);
  await readers.readAhead(sources.filter(isOwn).map(({file}) => file));
  const known: PageSource[] = [];
  for (const source of sources) {
    const {file, output} = source;
    const content = isOwn(source) ? await report.attempt(() => readers.read(file), output) : undefined;
    for (const found of content?.problems ?? []) report.add(found, output);
    const images = content
      ? await urls.imagesIn(files.text(file).frontMatter, file, {onlyPublic: !config.images})
      : {};
    const assets = [...(content?.assets ?? []), ...Object.values(images)];
    known.push(content ? {...source, content, ...(assets.length && {assets, images})} : source);
  }
  return known;
}
