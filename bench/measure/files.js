/** Opening and saving in Plumbdraw. `peak` is the most resident memory meanwhile, and `empty` that of an empty editor. */
import { residentMeter, untilQuiet, withPeak } from './resources.js';

/** `time` is from the call to the first sharp frame. */
export async function measureOpening(session, path) {
  const { page } = session;
  await page.waitForFunction(() => window.plumbdraw);
  const input = await page.evaluateHandle(() => Object.assign(document.createElement('input'), { type: 'file' }));
  await input.setInputFiles(path);
  await untilQuiet(session);
  const empty = (await residentMeter(session))();
  const open = async ({ files: [file] }) => {
    const start = performance.now();
    const { shapes } = await window.plumbdraw.editor.open(file);
    await window.plumbdraw.editor.settled();
    window.probe.finishPainting();
    return { time: performance.now() - start, shapes };
  };
  return { ...(await withPeak(session, () => input.evaluate(open))), empty };
}

export function untilStored({ page }) {
  return page.getByText(/^Saved in this browser/).waitFor({ state: 'attached' });
}

/** Saves as `.plumb`, and leaves the file at `path`. */
export async function measureSaving(session, path) {
  const { page } = session;
  const link = await page.evaluateHandle(() => Object.assign(document.createElement('a'), { download: 'scene.plumb' }));
  const save = async (link) => {
    const start = performance.now();
    const blob = await window.plumbdraw.editor.export('plumb');
    const time = performance.now() - start;
    link.href = URL.createObjectURL(blob);
    return { time, bytes: blob.size };
  };
  const result = await withPeak(session, () => link.evaluate(save));
  const [download] = await Promise.all([page.waitForEvent('download'), link.evaluate((link) => link.click())]);
  await download.saveAs(path);
  await link.evaluate(({ href }) => URL.revokeObjectURL(href));
  return result;
}
