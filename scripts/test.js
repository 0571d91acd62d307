/** `npm test`: runs the unit tests beside the browser tests, so that neither leaves a core idle. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

async function passes(child) {
  const [code] = await once(child, 'close');
  return code === 0;
}

// The unit tests' report is held back, so that the two do not mingle.
const unitTests = spawn('vitest run --maxWorkers=50%', { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
const unitReport = [];
for (const stream of [unitTests.stdout, unitTests.stderr]) stream.on('data', (chunk) => unitReport.push(chunk));
const browserTests = spawn('playwright test --project tests', { shell: true, stdio: 'inherit' });

const [unitPassed, browserPassed] = await Promise.all([passes(unitTests), passes(browserTests)]);
process.stdout.write(Buffer.concat(unitReport));
if (!unitPassed) console.error('The unit tests failed.');
if (!browserPassed) console.error('The browser tests failed. Their report comes before that of the unit tests.');
process.exitCode = unitPassed && browserPassed ? 0 : 1;
