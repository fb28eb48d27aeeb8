import type {Compiler} from 'webpack';
import {attachContent} from '../../loader/content-bridge.js';
import type {ContentBridge} from '../../loader/content-bridge.js';
import {MARKDOWN_FILE, ownFile} from '../../shared/paths.js';
import type {Images} from '../images.js';
import {assetRules} from './asset-rules.js';

/** Lets a compiler load Markdown, MDX and images. The Markdown loader steps aside for any rule of the user's. */
export function installContent(
  compiler: Compiler,
  content: ContentBridge & {images?: Images},
  side: 'template' | 'client' = 'template',
): void {
  compiler.options.module.rules.push({
    test: MARKDOWN_FILE,
    dependency: {not: 'url'},
    enforce: 'pre',
    loader: ownFile('loader/markdown-loader.js'),
  });
  compiler.options.module.rules.push(...assetRules(compiler, side));
  attachContent(compiler, content);
  content.images?.install(compiler);
}
