/** `npm run bench:report -- RUN.json [SOAK.json]`: writes a run's tables and chart into docs/. */
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chartOf } from './chart.js';
import { tablesOf } from './tables.js';

const PAGE = 'docs/performance.md';
const CHART = 'docs/images/speed.svg';
const BETWEEN_MARKERS = /(<!-- figures -->)[^]*(<!-- end of figures -->)/;

const read = (path) => JSON.parse(readFileSync(resolve(process.env.INIT_CWD ?? '', path), 'utf8'));
const [run, soaked = run] = process.argv.slice(2).map(read);
if (!run) throw new Error('Name the JSON file of a run, from bench/results/.');

const page = readFileSync(PAGE, 'utf8');
if (!BETWEEN_MARKERS.test(page)) throw new Error(`${PAGE} has lost the comments that mark where the figures go.`);
const tables = await tablesOf({ ...run, soak: soaked.soak });
const chart = chartOf(run);
writeFileSync(
  PAGE,
  page.replace(BETWEEN_MARKERS, (_, start, end) => `${start}\n\n${tables}\n${end}`),
);
writeFileSync(CHART, chart);
console.log(`Wrote ${PAGE} and ${CHART}.`);
