/** fast-check's parameters. `PROPERTY_RUNS` replaces the count of cases and `PROPERTY_SEED` the seed. */
export function settings(runs) {
  return {numRuns: Number(process.env.PROPERTY_RUNS ?? runs), seed: Number(process.env.PROPERTY_SEED ?? 1)};
}
