import type {Compiler, RuleSetRule} from 'webpack';
import type {Config} from '../../config/config.js';
import type {Feature} from '../../core/feature.js';
import {leavePublicFiles} from '../../loader/assets/public-styles.js';
import {URL_LOADER} from '../../loader/assets/url-loader.js';
import type {Side} from '../../loader/bridge/index.js';
import {CLIENT_QUERY} from '../../loader/client-request.js';
import {GENERATED_LOADER} from '../../loader/generated-loader.js';
import {CLIENT_ONLY, markerFile, SERVER_ONLY} from '../../shared/packages.js';
import {fileOf, MDX_FILE, ownFile, PACKAGE_FILE, requestFor, SCRIPT_FILE} from '../../shared/paths.js';
import {assetRules} from './asset-rules.js';

const PLAN_FACTS_LOADER = ownFile('loader/plan-facts-loader.js');
const USE_CLIENT_LOADER = ownFile('loader/use-client-loader.js');

/** Gives a compiler the split, and the rules of the features. The rules go last, so that their loader runs first and their types win. */
export function installLoaders(
  compiler: Compiler,
  side: Side,
  config: Config,
  features: readonly Feature[],
): void {
  const loader = ownFile('loader/split-loader.js');
  const resourceQuery = new RegExp(`[?&]${CLIENT_QUERY}=`);
  // A script that is imported as text or as a file is not code of ours to edit.
  const asCode = {dependency: {not: 'url'}, resourceQuery: {not: /[?&](raw|url|source)(&|$)/}};
  const scripts: RuleSetRule =
    side === 'template'
      ? {...asCode, loader, enforce: 'pre'}
      : {
          oneOf: [
            {resourceQuery, loader, enforce: 'pre'},
            {...asCode, exclude: [PACKAGE_FILE, ownFile('')], loader, enforce: 'pre'},
          ],
        };

  const isTemplates = side === 'template';
  const onlyIf = (isOn: unknown, rule: RuleSetRule): RuleSetRule[] => (isOn ? [{...asCode, ...rule}] : []);
  compiler.options.module.rules.push(
    // This one reads what the split has found, so it runs after it.
    ...onlyIf(isTemplates, {test: [SCRIPT_FILE, MDX_FILE], loader: PLAN_FACTS_LOADER, enforce: 'post'}),
    {test: SCRIPT_FILE, ...scripts},
    ...onlyIf(isTemplates && config.useClient, {
      test: SCRIPT_FILE,
      loader: USE_CLIENT_LOADER,
      enforce: 'pre',
    }),
    // MDX is JavaScript only after its own loader.
    {test: MDX_FILE, ...asCode, loader, enforce: 'post'},
    {resourceQuery, sideEffects: true},
    {resourceQuery: new RegExp(`${resourceQuery.source}.*&commonjs=`), type: 'javascript/auto'},
    // Their code may be CommonJS. Rspack before 2.3 takes its type from this package's `"type": "module"`, even after `!!`.
    {include: [ownFile('loader/index-loader.js'), GENERATED_LOADER], type: 'javascript/auto'},
    {issuer: URL_LOADER, type: 'asset/resource'},
    ...assetRules(compiler, side),
    ...features.flatMap((feature) => feature.rules?.(side) ?? []),
  );

  if (config.publicFolders.length) leavePublicFiles(compiler);

  for (const name of [SERVER_ONLY, CLIENT_ONLY])
    new compiler.webpack.NormalModuleReplacementPlugin(
      new RegExp(`^${name}$`),
      requestFor(markerFile(name)),
    ).apply(compiler);
  if (!isTemplates) resolveGeneratedFromRoot(compiler);
}

/**
 * From this package's folder, a request could hold the project folder's name, and so would the output. The templates'
 * generated code has absolute requests instead, since on Rspack these hooks cost as much as compiling a page.
 */
function resolveGeneratedFromRoot(compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap('jsx-page-loader', (_, {normalModuleFactory}) => {
    normalModuleFactory.hooks.beforeResolve.tap('jsx-page-loader', (data) => {
      const {issuer} = data.contextInfo;
      if (issuer === GENERATED_LOADER || issuer === URL_LOADER) data.context = compiler.context;
    });
    // webpack also makes the id of joined modules from their paths as seen from the first one's folder.
    normalModuleFactory.hooks.afterResolve.tap('jsx-page-loader', ({createData}) => {
      const file = fileOf(createData?.resource ?? '');
      if (file === GENERATED_LOADER || file === URL_LOADER) createData.context = compiler.context;
    });
  });
}
