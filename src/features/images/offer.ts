import {commit} from '../../cache/store.js';
import type {Store} from '../../cache/store.js';
import type {Context} from '../../core/context.js';
import type {Offer, SiteOutput} from '../../core/feature.js';
import {factsOf} from '../../loader/bridge/index.js';
import {problemIn} from '../../shared/errors/index.js';
import type {Problem} from '../../shared/errors/index.js';
import {addTo} from '../../shared/graph.js';
import type {ImageEncoder} from './encoder.js';
import {EXTENSIONS} from './variants.js';
import type {ImageVariants, NamedVariant} from './variants.js';

interface Offering {
  context: Context;
  site: SiteOutput;
  encoder: ImageEncoder;
  variants: ImageVariants;
  /** The encoder's store. */
  store: Store;
}

interface Wanted extends NamedVariant {
  outputs: Set<string | undefined>;
}

/** Makes the variants that the outputs of one build name, and no others. */
export function offerVariants({context, site, encoder, variants, store}: Offering): Offer {
  const {compilation, report, memory, mode} = context;
  for (const module of compilation.modules) variants.add(factsOf(module));

  const fail = (found: Problem, failed: Wanted[]): void => {
    for (const {outputs} of failed) for (const output of outputs) report.add(found, output);
  };
  const keyOf = (name: string): string => `image:${name}`;
  const write = (name: string, bytes: Buffer): void => {
    site.write(name, bytes);
    // Given the same bytes again, the bundler does not write them.
    if (mode.keeps === 'while-watching') memory.store.save(keyOf(name), '', bytes);
  };

  /** Says whether the variant can be had. */
  function reserveName(variant: Wanted): boolean {
    const {name, image} = variant;
    if (image.warning) report.add(image.warning);
    try {
      site.claim(name, `a variant of the image ${image.file}`);
      if (image.error) fail(image.error, [variant]);
      return !image.error;
    } catch (error) {
      fail(problemIn(error), [variant]);
      return false;
    }
  }

  return {
    // Remote images become known only as pages render.
    endings: EXTENSIONS.map((extension) => `.${extension}`),
    namesAt: (text, end) => [variants.at(text, end)?.name ?? []].flat(),

    async make(wanted) {
      const byImage = new Map<string, Wanted[]>();
      for (const [name, outputs] of wanted) {
        const named = variants.at(name, name.length);
        const variant = named && {...named, outputs};
        if (!variant || !reserveName(variant)) continue;
        if (site.defer(name, () => encoder.make(variant.image, [variant], ([bytes]) => bytes!))) continue;
        const earlier = memory.get<Buffer>(keyOf(name), '');
        if (earlier) write(name, earlier);
        else addTo(byImage, variant.image.id, variant);
      }
      let done = 0;
      // The variants of one image are made together, so that it is decoded once.
      const making = Array.from(byImage.values(), async (own) => {
        await encoder
          .make(own[0]!.image, own, (made) => own.forEach(({name}, index) => write(name, made[index]!)))
          .catch((error: unknown) => fail(problemIn(error), own));
        context.progress(++done / byImage.size, `image ${done} of ${byImage.size}`);
      });
      await Promise.all(making);
      commit(store, report);
    },
  };
}
