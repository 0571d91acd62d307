/** Runs a frame when something asks for one, and never otherwise. */
export class FrameLoop {
  private scheduled = 0;
  private running = false;
  private stopped = false;
  private readonly waiting: { isMet(): boolean; resolve(): void }[] = [];

  /** A frame that is not `forDisplay` does everything but present. */
  constructor(private readonly runFrame: (forDisplay: boolean) => void) {}

  request(): void {
    if (this.stopped) return;
    this.scheduled ||= requestAnimationFrame(() => {
      this.scheduled = 0;
      this.runNow(true);
    });
  }

  /**
   * Presses, releases and keys do not wait for the display. What they do is done before the next event arrives, and
   * the browser can still be told to keep out of it.
   */
  runNow(forDisplay = false): void {
    if (this.running || !forDisplay) this.request();
    if (this.running || this.stopped) return;
    this.running = true;
    try {
      this.runFrame(forDisplay);
    } finally {
      this.running = false;
    }
    if (forDisplay) this.answerWaiters();
  }

  /** Resolves after the first displayed frame at whose end `isMet` holds. */
  until(isMet: () => boolean): Promise<void> {
    if (this.stopped) return Promise.resolve();
    this.request();
    this.goOnIfHidden();
    return new Promise((resolve) => this.waiting.push({ isMet, resolve }));
  }

  /** For good. Whoever waits is let go. */
  stop(): void {
    this.stopped = true;
    cancelAnimationFrame(this.scheduled);
    for (const { resolve } of this.waiting.splice(0)) resolve();
  }

  private answerWaiters(): void {
    for (const waiter of this.waiting.splice(0)) {
      if (waiter.isMet()) waiter.resolve();
      else this.waiting.push(waiter);
    }
    if (this.waiting.length > 0) this.goOnIfHidden();
  }

  /** A hidden page gets no animation frames, but whoever waits must still get an answer. */
  private goOnIfHidden(): void {
    if (document.hidden) setTimeout(() => this.runNow(true), 20);
  }
}
