/** Runs a frame when something asks for one, and never otherwise. */
export class FrameLoop {
  private scheduled = 0;
  private running = false;
  private readonly waiting: { isMet(): boolean; resolve(): void }[] = [];

  constructor(private readonly runFrame: () => void) {}

  request(): void {
    this.scheduled ||= requestAnimationFrame(() => {
      this.scheduled = 0;
      this.run();
    });
  }

  /**
   * Presses, releases and keys do not wait for the display. What they do is done before the next event arrives, and
   * the browser can still be told to keep out of it.
   */
  runNow(): void {
    if (this.running) this.request();
    else this.run();
  }

  /** Resolves after the first frame at whose end `isMet` holds. */
  until(isMet: () => boolean): Promise<void> {
    this.request();
    // A hidden page gets no animation frames, but whoever waits must still get an answer.
    if (document.hidden) setTimeout(() => this.runNow());
    return new Promise((resolve) => this.waiting.push({ isMet, resolve }));
  }

  private run(): void {
    this.running = true;
    try {
      this.runFrame();
    } finally {
      this.running = false;
    }
    for (const waiter of this.waiting.splice(0)) {
      if (waiter.isMet()) waiter.resolve();
      else this.waiting.push(waiter);
    }
    if (document.hidden && this.waiting.length > 0) setTimeout(() => this.runNow(), 20);
  }
}
