/**
 * Compares Plumbdraw's PDF, as pdftoppm draws it, with its PNG, for each drawing named. Run `npm run build` first.
 * See docs/pdf.md for the rule.
 *
 *     node scripts/compare-pdf.js FILE... [--pictures FOLDER]
 */
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { difference } from './picture-difference.js';

const LONGER_SIDE = '800';
const MOST_WRONG = 0.02;
const COMMAND = fileURLToPath(new URL('../dist/cli/plumbdraw.js', import.meta.url));

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { pictures: { type: 'string' } },
});
const scratch = mkdtempSync(join(tmpdir(), 'compare-pdf-'));
const run = (program, ...args) => execFileSync(program, args.map(String), { stdio: 'pipe', maxBuffer: Infinity });

function convert(file, extension, ...options) {
  const output = join(scratch, `drawing.${extension}`);
  run(process.execPath, COMMAND, 'convert', file, output, ...options);
  return output;
}

async function picturesOf(file) {
  const pdf = convert(file, 'pdf');
  const [wide, high] = /size: +([\d.]+) x ([\d.]+)/.exec(run('pdfinfo', pdf)).slice(1).map(Number);
  const png = await loadImage(
    convert(file, 'png', wide >= high ? '--width' : '--height', LONGER_SIDE, '--background=white'),
  );
  const { width, height } = png;
  const size = ['-scale-to-x', width, '-scale-to-y', height];
  const context = createCanvas(2 * width, height).getContext('2d');
  context.drawImage(png, 0, 0);
  context.drawImage(await loadImage(run('pdftoppm', '-png', ...size, pdf)), width, 0);
  return { canvas: context.canvas, halves: [0, width].map((x) => context.getImageData(x, 0, width, height)) };
}

let matches = 0;
if (values.pictures) mkdirSync(values.pictures, { recursive: true });
try {
  for (const file of files) {
    const { canvas, halves } = await picturesOf(file);
    const wrong = difference(...halves);
    if (wrong <= MOST_WRONG) matches++;
    console.log(
      `${wrong <= MOST_WRONG ? 'match  ' : 'DIFFERS'} ${(100 * wrong).toFixed(1).padStart(5)}% wrong  ${file}`,
    );
    if (values.pictures) writeFileSync(join(values.pictures, `${basename(file)}.png`), await canvas.encode('png'));
  }
  console.log(`${matches} of ${files.length} match`);
} finally {
  rmSync(scratch, { recursive: true });
}
