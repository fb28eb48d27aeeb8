import path from 'node:path';
import type {Compiler, RuleSetRule} from 'webpack';
import {KINDS} from '../../html/url-kinds.js';
import {METADATA_LOADER} from '../../loader/assets/metadata-loader.js';
import type {Side} from '../../loader/bridge/index.js';
import {AWKWARD_NAME} from '../../shared/asset-name.js';
import {MAY_HAVE_METADATA} from '../../shared/metadata/index.js';
import {ORIGINAL_QUERY, ownFile, STYLESHEET_FILE} from '../../shared/paths.js';
import {SECRET_FILE} from '../../shared/private-files.js';
import {isRspack} from './differences.js';

/** The rules for the files that the bundler publishes itself. */
export function assetRules(compiler: Compiler, side: Side): RuleSetRule[] {
  const gate = (kind: string): RuleSetRule => ({
    enforce: 'pre',
    loader: ownFile('loader/assets/gate-loader.js'),
    options: {kind},
  });
  const {assetModuleFilename: given} = compiler.options.output;
  const folder = typeof given === 'string' ? /^(\w[\w.-]*\/)*/.exec(path.posix.normalize(given))![0] : '';
  const awkward = new RegExp(`${AWKWARD_NAME.source.replace('\\\\', '')}[^\\\\/]*$`);
  return [
    {
      // A data URL has no file.
      test: /^(\/|[a-z]:|\\\\)/i,
      oneOf: [
        {dependency: 'url', issuer: STYLESHEET_FILE, ...gate('style')},
        {dependency: 'url', ...gate('code')},
        // A template may read a key as text, which publishes nothing.
        ...(side === 'client' ? [{test: SECRET_FILE, ...gate('code')}] : []),
      ],
    },
    {test: MAY_HAVE_METADATA, resourceQuery: {not: ORIGINAL_QUERY}, enforce: 'pre', loader: METADATA_LOADER},
    // Rspack writes an asset's name into code as it is, so a name with a quote in it would run.
    ...(isRspack(compiler)
      ? [
          {
            test: {and: [awkward, KINDS.resource[1], {not: STYLESHEET_FILE}]},
            resourceQuery: /^(\?url)?$/,
            type: 'asset/resource',
            generator: {filename: `${folder}[contenthash][ext]`},
          },
        ]
      : []),
  ];
}
