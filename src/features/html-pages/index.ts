import type {FeatureFactory} from '../../core/feature.js';
import {MARKUP_FILE} from '../../shared/paths.js';
import {addMicroSsgData} from './micro-ssg-data.js';

/** Pages in HTML, Handlebars or any other language that gives HTML. */
export const htmlPages: FeatureFactory = () => ({
  name: 'HTML pages',
  forBuild: (context) => ({
    sources: [{files: MARKUP_FILE, kind: 'document'}],
    async discover(given) {
      const sources =
        context.config.htmlLayout === 'micro-ssg' ? await addMicroSsgData(context, given) : given;
      if (!sources.some(({kind}) => kind === 'document')) return sources;
      return (await import('./pages.js')).addDocuments(context, sources);
    },
  }),
});
