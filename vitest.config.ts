import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { readDrawings } from './scripts/build/read-drawings.ts';

const FOLDER = 'tests/unit';
/** Matches the source of a test file that replaces modules or globals. */
const REPLACES_GLOBALS = /vi\.(mock|stubGlobal)\(|fake-indexeddb\/auto/;

const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `${FOLDER}/${name.replaceAll('\\', '/')}`);
const isolated = files.filter((file) => REPLACES_GLOBALS.test(readFileSync(file, 'utf8')));

/** Starting a worker and loading the packages costs more than most test files do, so those that can share a worker. */
export default defineConfig({
  plugins: [readDrawings()],
  test: {
    // A long run of the properties takes as long as it needs.
    testTimeout: process.env.PLUMBDRAW_RUNS ? 0 : 60_000,
    // A larger young generation spares the tests much of their garbage collection.
    execArgv: ['--max-semi-space-size=64'],
    projects: [
      {
        extends: true,
        test: {
          name: 'shared',
          include: [`${FOLDER}/**/*.test.ts`],
          exclude: isolated,
          isolate: false,
          setupFiles: `${FOLDER}/support/fresh-modules.ts`,
        },
      },
      { extends: true, test: { name: 'isolated', include: isolated } },
    ],
  },
});
