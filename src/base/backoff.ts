/** Times the retries of something that keeps failing. Each waits twice as long as the last, up to a maximum. */
export class Backoff {
  private timer?: ReturnType<typeof setTimeout>;
  private delayMs: number;

  constructor(
    private readonly minMs: number,
    private readonly maxMs: number,
  ) {
    this.delayMs = minMs;
  }

  /** Replaces any retry that is waiting. */
  schedule(retry: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.delayMs = Math.min(2 * this.delayMs, this.maxMs);
      retry();
    }, this.delayMs);
  }

  reset(): void {
    clearTimeout(this.timer);
    this.delayMs = this.minMs;
  }
}
