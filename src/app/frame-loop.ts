/** Runs a frame when something asks for one, and never otherwise. */
export class FrameLoop {
  /** The id of the requested animation frame, or 0. */
  private scheduled = 0;
  private isRunning = false;
  private isStopped = false;
  private readonly waiting: { readonly isMet: () => boolean; readonly resolve: () => void }[] = [];

  /** A frame that is not `forDisplay` does everything but present. */
  constructor(private readonly runFrame: (forDisplay: boolean) => void) {}

  request(): void {
    if (this.isStopped || this.scheduled !== 0) return;
    this.scheduled = requestAnimationFrame(() => {
      this.scheduled = 0;
      this.runNow(true);
    });
  }

  /**
   * Presses, releases and keys do not wait for the display. What they do is done before the next event arrives, and
   * the browser's default action can still be prevented.
   */
  runNow(forDisplay = false): void {
    if (this.isRunning || !forDisplay) this.request();
    if (this.isRunning || this.isStopped) return;
    this.isRunning = true;
    try {
      this.runFrame(forDisplay);
    } finally {
      this.isRunning = false;
    }
    if (forDisplay) this.answerWaiters();
  }

  /** Resolves after the first displayed frame at whose end `isMet` holds. */
  until(isMet: () => boolean): Promise<void> {
    if (this.isStopped) return Promise.resolve();
    this.request();
    this.continueIfHidden();
    return new Promise((resolve) => this.waiting.push({ isMet, resolve }));
  }

  /** Stops permanently, and resolves the pending `until` promises. */
  stop(): void {
    this.isStopped = true;
    cancelAnimationFrame(this.scheduled);
    for (const { resolve } of this.waiting.splice(0)) resolve();
  }

  private answerWaiters(): void {
    for (const waiter of this.waiting.splice(0)) {
      if (waiter.isMet()) waiter.resolve();
      else this.waiting.push(waiter);
    }
    if (this.waiting.length > 0) this.continueIfHidden();
  }

  /** A hidden page gets no animation frames, but `until` must still resolve. */
  private continueIfHidden(): void {
    if (document.hidden) setTimeout(() => this.runNow(true), 20);
  }
}
