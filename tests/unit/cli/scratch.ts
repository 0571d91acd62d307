import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files in it, which lasts for one test. Returns the way to a name inside it. */
export function scratch(files: Record<string, string>): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'plumbdraw-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = '') => join(folder, name);
}
