import fc from 'fast-check';

const AWKWARD = [...'!#?&,=%+|\\"\'{}[]\0\n\u200b\u2028\ud800😀a', '!=!', '</script>', '%21'];

export const texts = fc.oneof(fc.string({unit: 'binary'}), fc.string({unit: fc.constantFrom(...AWKWARD)}));
const keys = fc.oneof(
  texts,
  fc.constantFrom('__proto__', 'constructor', 'toJSON', 'jsx-page-query', '0', '10'),
);

/** Everything that can travel. Lists such as `['r', 0]` look like the format's own tags. */
export const {values, objects} = fc.letrec((tie) => ({
  values: fc.oneof(
    {depthSize: 'small', maxDepth: 4},
    fc.oneof(
      texts,
      fc.double(),
      fc.bigInt(),
      fc.date(),
      fc.constantFrom(true, false, null, undefined, -0, NaN),
    ),
    fc.tuple(fc.constantFrom(...'urnbdasme'), fc.nat(2)),
    fc.array(tie('values'), {maxLength: 4}),
    fc.array(tie('values'), {maxLength: 4}).map((items) => new Set(items)),
    fc.array(fc.tuple(tie('values'), tie('values')), {maxLength: 3}).map((pairs) => new Map(pairs)),
    tie('objects'),
  ),
  objects: fc.array(fc.tuple(keys, tie('values')), {maxLength: 4}).map(Object.fromEntries),
}));
