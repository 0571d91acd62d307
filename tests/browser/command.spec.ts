/** The built `plumbdraw` command, and the PDF writer as the built app loads it. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { expect, test } from './app';

const WORDS = 'Hall Чертёж 图纸';
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="100"><text x="10" y="50">${WORDS}</text></svg>`;

function plumbdraw(...args: string[]) {
  const env = { ...process.env, FORCE_COLOR: undefined };
  return spawnSync(process.execPath, ['dist/cli/plumbdraw.js', ...args], { encoding: 'utf8', env });
}

async function textOf(pdf: Uint8Array): Promise<string> {
  return (await (await PDFiumLibrary.init()).loadDocument(pdf)).getPage(0).getText();
}

test('the command tells its version, and fails with one line', () => {
  expect(plumbdraw('--version').stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  expect(plumbdraw('info', 'gone.svg')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'plumbdraw: Cannot read gone.svg: there is no such file or folder.\n',
  });
});

test('the command finds the fonts for a PDF', async () => {
  const [input, output] = ['in.svg', 'out.pdf'].map((name) => test.info().outputPath(name));
  writeFileSync(input, SVG);
  expect(plumbdraw('convert', input, output)).toMatchObject({ status: 0, stderr: '' });
  expect(await textOf(readFileSync(output))).toBe(WORDS);
});

test('the app fetches only the fonts that a PDF needs, from its own address', async ({ page, context, baseURL }) => {
  await page.goto('./');
  await page.waitForFunction(() => window.plumbdraw);
  await page.evaluate((svg) => window.plumbdraw.editor.open(new File([svg], 'words.svg')), SVG);
  const fetched: string[] = [];
  context.on('request', (request) => fetched.push(request.url()));
  const bytes = await page.evaluate(async () => [
    ...new Uint8Array(await (await window.plumbdraw.editor.export('pdf')).arrayBuffer()),
  ]);
  expect(await textOf(Uint8Array.from(bytes))).toBe(WORDS);
  expect(fetched.filter((url) => /\.ttf$|SourceHan/.test(url))).toHaveLength(2);
  expect(fetched.filter((url) => !url.startsWith(baseURL!))).toEqual([]);
});
