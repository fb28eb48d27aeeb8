import type {RuleSetRule, RuleSetUse, RuleSetUseItem} from 'webpack';
import {ownFile} from '../../shared/paths.js';

export const STYLESHEET_LOADER = ownFile('loader/stylesheet-loader.js');

const INJECTS = /(^|[\\/])(vue-)?style-loader($|[\\/?])/;
const EXTRACTS = /(mini-css-extract-plugin|extract-css-chunks-webpack-plugin)[\\/]|cssExtractLoader/;

/** Loaders that have no work in templates, or that would put the split out of the plugin's reach. */
const DROPPED =
  /(^|[\\/:])(thread-loader|css-hot-loader|react-refresh-loader|react-refresh-webpack-plugin)($|[\\/?])/;

/** The user's rules as they hold for templates, where a stylesheet gives only its class names. */
export function adaptRules(rules: unknown[]): unknown[] {
  return rules.map((rule) => (rule && typeof rule === 'object' ? adaptRule(rule) : rule));
}

function adaptRule({loader, options, use, oneOf, rules, ...rest}: RuleSetRule): RuleSetRule {
  const given = use ?? (loader ? [{loader, ...(options ? {options} : {})}] : undefined);
  return {
    ...rest,
    ...(given ? {use: adaptUse(given)} : {}),
    ...(oneOf ? {oneOf: adaptRules(oneOf) as RuleSetRule[]} : {}),
    ...(rules ? {rules: adaptRules(rules) as RuleSetRule[]} : {}),
  };
}

function adaptUse(use: RuleSetUse): RuleSetUse {
  if (typeof use === 'function') return (data) => adaptUse(use(data) as RuleSetUse) as RuleSetUseItem[];
  return [use].flat().flatMap((item): RuleSetUseItem[] => {
    if (!item) return [];
    if (typeof item === 'function') return [adaptUse(item) as RuleSetUseItem];
    const name = typeof item === 'string' ? item : (item.loader ?? '');
    if (INJECTS.test(name)) return [`${STYLESHEET_LOADER}?injected`];
    if (EXTRACTS.test(name)) return [STYLESHEET_LOADER];
    return DROPPED.test(name) ? [] : [item];
  });
}
