import type {Context} from '../../core/context.js';
import type {Feature, FeatureFactory, Hooks} from '../../core/feature.js';
import {callForHtml} from '../../shared/call-option.js';
import {inlineFiles} from './inline.js';
import {addIntegrity} from './integrity.js';
import {createMinifier} from './minify.js';
import {addPolicy} from './policy.js';

/** The last edits of a page, in the order of their stages. */
export const hardening: FeatureFactory = ({root, timeout, transform, minify, integrity, csp}) => {
  // Hot updates change files under a running page, so it must link them, unhashed and with no policy.
  const unlessLive = (name: string, create: (context: Context) => Hooks): Feature => ({
    name,
    props: [],
    forBuild: (context) => (context.mode.isLive ? {} : create(context)),
  });
  const all: (Feature | undefined)[] = [
    transform && {
      name: 'transform',
      props: [],
      html: (html, {output}) => callForHtml('transform', timeout, () => transform(html, {output})),
    },
    minify && {name: 'minify', props: [], stage: 'minify', html: createMinifier(minify, root, timeout)},
    unlessLive('inline', () => ({stage: 'inline', html: inlineFiles})),
    integrity && unlessLive('integrity', () => ({stage: 'hash', html: addIntegrity(integrity)})),
    csp && unlessLive('csp', (context) => ({stage: 'hash', html: addPolicy(csp, context)})),
  ];
  return all.filter((feature) => feature !== undefined);
};
