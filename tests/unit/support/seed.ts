/** Properties run with fixed seeds, so that CI repeats itself. The environment gives a fresh seed or a longer run. */
const { PLUMBDRAW_SEED, PLUMBDRAW_RUNS } = process.env;

/** The parameters for `fc.assert` and `fc.sample`. */
export function seeded(seed, numRuns = 100) {
  return { seed: Number(PLUMBDRAW_SEED ?? seed), numRuns: Number(PLUMBDRAW_RUNS ?? numRuns) };
}
