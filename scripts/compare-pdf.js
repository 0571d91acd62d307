/**
 * Compares Plumbdraw's PDF, as Poppler and MuPDF draw it, with its PNG, for each drawing named. Run `npm run build` first.
 * See docs/performance.md for the rule.
 *
 *     node scripts/compare-pdf.js FILE... [--pictures FOLDER]
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createCanvas, ImageData, loadImage } from '@napi-rs/canvas';
import { averagedDown, difference } from './picture-difference.js';

const LONGER_SIDE = 800;
/** Drawing larger and averaging down cancels out the programs' different ways with thin lines and small text. */
const ENLARGEMENT = 4;
const MAX_WRONG = 0.02;
const COMMAND = fileURLToPath(new URL('../dist/cli/plumbdraw.js', import.meta.url));

/** Each gives the bytes of a PPM file. */
const READERS = {
  Poppler: (pdf, width, height) => run('pdftoppm', '-scale-to-x', width, '-scale-to-y', height, pdf),
  MuPDF: (pdf, width, height) => run('mutool', 'draw', '-F', 'ppm', '-o', '-', '-f', '-w', width, '-h', height, pdf),
};

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { pictures: { type: 'string' } },
});
const scratch = mkdtempSync(join(tmpdir(), 'compare-pdf-'));

function run(program, ...args) {
  return execFileSync(program, args.map(String), { stdio: 'pipe', maxBuffer: Infinity });
}

function convert(file, extension, ...options) {
  const output = join(scratch, `drawing.${extension}`);
  run(process.execPath, COMMAND, 'convert', file, output, ...options);
  return output;
}

function pixelsOfPng(image) {
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

function pixelsOfPpm(file) {
  const [header, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(file.toString('latin1', 0, 32));
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const from = header.length + pixel * 3;
    const to = pixel * 4;
    for (let channel = 0; channel < 3; channel++) data[to + channel] = file[from + channel];
  }
  return { data, width: Number(width), height: Number(height) };
}

/** Plumbdraw's own picture, and then each reader's. */
async function picturesOf(file) {
  const pdf = convert(file, 'pdf');
  const [wide, high] = /size: +([\d.]+) x ([\d.]+)/.exec(run('pdfinfo', pdf)).slice(1).map(Number);
  const side = wide >= high ? '--width' : '--height';
  const png = await loadImage(convert(file, 'png', side, LONGER_SIDE * ENLARGEMENT, '--background=white'));
  const others = Object.values(READERS).map((draw) => pixelsOfPpm(draw(pdf, png.width, png.height)));
  return [pixelsOfPng(png), ...others].map((picture) => averagedDown(picture, ENLARGEMENT));
}

function sideBySide(pictures) {
  const { width, height } = pictures[0];
  const canvas = createCanvas(pictures.length * width, height);
  pictures.forEach(({ data }, i) => canvas.getContext('2d').putImageData(new ImageData(data, width), i * width, 0));
  return canvas.toBuffer('image/png');
}

function verdict(wrong) {
  return `${wrong <= MAX_WRONG ? 'match  ' : 'DIFFERS'} ${(100 * wrong).toFixed(1).padStart(5)}% wrong`;
}

const names = Object.keys(READERS);
const rows = [];
if (values.pictures) mkdirSync(values.pictures, { recursive: true });
try {
  for (const file of files) {
    const [own, ...others] = await picturesOf(file);
    const row = others.map((other) => difference(own, other));
    rows.push(row);
    console.log(...row.map((wrong, i) => `${names[i]}: ${verdict(wrong)} `), file);
    if (values.pictures) writeFileSync(join(values.pictures, `${basename(file)}.png`), sideBySide([own, ...others]));
  }
  for (const [i, name] of names.entries()) {
    console.log(`${name}: ${rows.filter((row) => row[i] <= MAX_WRONG).length} of ${files.length} match`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
