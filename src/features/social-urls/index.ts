import type {FeatureFactory} from '../../core/feature.js';
import {setAttribute} from '../../html/document.js';
import type {Tag} from '../../html/tags.js';
import {isSocialMedia} from '../../html/url-attributes.js';

/** The attribute in which a tag gives a URL to other sites, which need all of it. */
function publicAttribute(tag: Tag): string | undefined {
  const {name, attributes} = tag;
  if (name === 'meta' && isSocialMedia(tag)) return 'content';
  const [attribute, isAddress] =
    name === 'link'
      ? ['href', attributes.get('rel')?.toLowerCase() === 'canonical']
      : ['content', /^(og|twitter):url$/i.test(attributes.get('property') ?? attributes.get('name') ?? '')];
  return isAddress && attributes.get(attribute)?.trim().startsWith('/') ? attribute : undefined;
}

/** Makes `og:image` and its kin absolute, and gives a root-relative `og:url` or canonical link its origin. */
export const socialUrls: FeatureFactory = ({origin}) => {
  if (!origin) return undefined;
  return {
    name: 'absolute URLs',
    props: [],
    forBuild: ({folders: {publicUrls}}) => ({
      html(_, page) {
        const {document} = page;
        if (!/\b(og|twitter|vk):|canonical/i.test(document.html)) return;
        const address = origin + page.url;
        const edits = document.tags('meta', 'link').flatMap((tag) => {
          const attribute = publicAttribute(tag);
          const url = attribute && tag.attributes.get(attribute)?.trim();
          const isRelative = url && !URL.canParse(url) && URL.canParse(url, address);
          if (!isRelative) return [];
          const rebased = isSocialMedia(tag) ? publicUrls.rebase(url) : undefined;
          return [setAttribute(tag, attribute, new URL(rebased ?? url, address).href)];
        });
        document.edit(edits);
      },
    }),
  };
};
