/** Asks the browser, once, never to clear its storage unasked. */
export class Persistence {
  isRefused = false;
  private hasAsked = false;

  constructor(private readonly onAnswer: () => void) {}

  /** Call this at an edit and no sooner, since some browsers put the question to the user. */
  async request(): Promise<void> {
    if (this.hasAsked) return;
    this.hasAsked = true;
    // Pages on plain http have no way to ask.
    const isGranted = await navigator.storage?.persist?.().catch(() => false);
    this.isRefused = !isGranted;
    this.onAnswer();
  }
}
