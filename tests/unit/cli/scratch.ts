import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Makes a folder with these files in it, which lasts for one test. Returns a function from a name to its path there. */
export function scratch(files: Record<string, string>): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'plumbdraw-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}
