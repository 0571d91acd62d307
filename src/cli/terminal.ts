/** What the command tells the user on standard error. */

/** Work that is over sooner shows no progress. */
const PROGRESS_DELAY_SECONDS = 0.5;
const ERASE_LINE = '\r\x1b[K';

let shown = '';

/** Shows progress on one line of a terminal, until something else is printed. `done` is from 0 to 1. */
export function showProgress(task: string, done?: number): void {
  const line = done === undefined ? `${task}…` : `${task}… ${Math.floor(done * 100)}%`;
  if (!process.stderr.isTTY || process.uptime() < PROGRESS_DELAY_SECONDS || line === shown) return;
  shown = line;
  process.stderr.write(ERASE_LINE + line);
}

export function clearProgress(): void {
  if (shown) process.stderr.write(ERASE_LINE);
  shown = '';
}

/** Messages quote names and text from files, which must not start new lines or send commands to the terminal. */
export function tell(message: string): void {
  clearProgress();
  console.error(`plumbdraw: ${message.replace(/\p{Cc}+/gu, ' ')}`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}
