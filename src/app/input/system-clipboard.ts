/** The browser's clipboard, with a fallback inside this window for when the browser refuses access. */
import { InputError } from '../../base/errors';
import type { Host } from '../host';

/** How long after its key the browser's paste event may come. */
const PASTE_EVENT_MS = 100;

/** What is on the clipboard. */
export interface ClipboardPayload {
  readonly files: readonly File[];
  readonly text?: Blob;
}

export class SystemClipboard {
  /** The last copy that was made in this window. */
  private ownCopy?: Promise<Blob>;
  /** The system does not have `ownCopy`, or not yet, and nothing can have been copied since. */
  private isOwnNewest = false;
  /** The content of the paste event that is being handled. */
  private pasted?: ClipboardPayload;
  /** The text for the `copy` event that `copyByEvent` has caused. */
  private outgoing?: string;
  /** Set while `read` waits for a paste event. */
  private resolvePaste?: (payload: ClipboardPayload | undefined) => void;

  /** `command` is called for the browser's own Cut, Copy and Paste, and returns whether it acts on them. */
  constructor(host: Host, command: (name: 'cut' | 'copy' | 'paste') => boolean) {
    const { signal } = host;
    const listen = (name: 'cut' | 'copy' | 'paste', act: (data: DataTransfer) => boolean): void => {
      const listener = (event: ClipboardEvent): void => {
        const [target] = event.composedPath();
        const isInField = target instanceof Element && target.matches('input, textarea');
        if (!host.hasKeys || isInField || !event.clipboardData) return;
        if (act(event.clipboardData)) event.preventDefault();
      };
      // The event goes to the page's selection, which need not be where the focus is.
      document.addEventListener(name, listener, { signal });
    };
    const supplyOutgoing = (event: ClipboardEvent): void => {
      if (this.outgoing === undefined) return;
      event.clipboardData?.setData('text/plain', this.outgoing);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    document.addEventListener('copy', supplyOutgoing, { capture: true, signal });
    // With nothing selected in the page, Safari copies only if this is prevented.
    const allowCopy = (event: Event): void => {
      if (this.outgoing !== undefined) event.preventDefault();
    };
    document.addEventListener('beforecopy', allowCopy, { signal });
    listen('cut', () => command('cut'));
    listen('copy', () => command('copy'));
    listen('paste', (data) => {
      this.pasted = payloadOf(data);
      this.resolvePaste?.(this.pasted);
      const isTaken = !!this.resolvePaste || command('paste');
      this.pasted = undefined;
      return isTaken;
    });
    // Once the focus has left, the user may copy something elsewhere.
    const onFocusLeft = (): void => {
      this.isOwnNewest = false;
    };
    window.addEventListener('blur', onFocusLeft, { signal });
    host.onFocusLeft(onFocusLeft);
  }

  /**
   * Call this while the key or click is being handled: the browser allows a copy only then, but will wait for `text`.
   * Resolves to whether the system's clipboard took it.
   */
  async write(text: Promise<Blob>, isSmallSvg: boolean): Promise<boolean> {
    this.ownCopy = text;
    this.isOwnNewest = true;
    const send = async (): Promise<void> => {
      const types: Record<string, Promise<Blob>> = { 'text/plain': text };
      // The browser parses SVG that it is given, which would freeze the page if there were much of it.
      const type = 'image/svg+xml';
      if (isSmallSvg && ClipboardItem.supports?.(type)) types[type] = text.then((blob) => new Blob([blob], { type }));
      await navigator.clipboard.write([new ClipboardItem(types)]);
    };
    const sendByEvent = async (): Promise<void> => {
      const blob = await text;
      const string = await blob.text();
      if (this.ownCopy !== text || !this.copyByEvent(string)) throw new Error('The browser refused to copy.');
    };
    const [sent, made] = await Promise.allSettled([send().catch(sendByEvent), text]);
    const isLatest = this.ownCopy === text;
    if (isLatest && (sent.status === 'fulfilled' || made.status === 'rejected')) this.isOwnNewest = false;
    if (made.status === 'fulfilled') return sent.status === 'fulfilled' || !isLatest;
    if (isLatest) this.ownCopy = undefined;
    throw made.reason;
  }

  /** A paste by key brings its content in an event. Any other has to ask for permission to read the clipboard. */
  async read(): Promise<ClipboardPayload> {
    const prefersOwn = this.isOwnNewest && this.ownCopy !== undefined;
    const fromEvent = this.pasted ?? (await this.nextPaste());
    if (!prefersOwn) {
      const payload = fromEvent ?? (await askBrowser().catch(() => undefined));
      if (payload) return payload;
    }
    if (this.ownCopy) return { files: [], text: await this.ownCopy };
    throw new InputError('The browser does not let this page read the clipboard. Paste with the keyboard instead.');
  }

  /**
   * A page on plain http has no `navigator.clipboard`, but may cause a `copy` event for some seconds after a key or
   * a click. Returns whether the browser allowed it.
   */
  private copyByEvent(text: string): boolean {
    this.outgoing = text;
    try {
      return document.execCommand('copy');
    } finally {
      this.outgoing = undefined;
    }
  }

  /** Resolves to the content of the next paste event, or to `undefined` if none comes in time. */
  private async nextPaste(): Promise<ClipboardPayload | undefined> {
    let timer = 0;
    const payload = await new Promise<ClipboardPayload | undefined>((resolve) => {
      this.resolvePaste = resolve;
      timer = window.setTimeout(resolve, PASTE_EVENT_MS);
    });
    clearTimeout(timer);
    this.resolvePaste = undefined;
    return payload;
  }
}

function payloadOf(data: DataTransfer): ClipboardPayload {
  const text = data.getData('text/plain') || data.getData('image/svg+xml');
  return { files: [...data.files], text: text ? new Blob([text]) : undefined };
}

async function askBrowser(): Promise<ClipboardPayload> {
  const [item] = await navigator.clipboard.read();
  const types = item?.types ?? [];
  const text = types.includes('text/plain') ? await item.getType('text/plain') : undefined;
  const type = ['image/svg+xml', 'image/png'].find((name) => types.includes(name));
  return { text, files: type ? [new File([await item.getType(type)], 'Pasted image', { type })] : [] };
}
