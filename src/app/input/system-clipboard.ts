/** The browser's clipboard, with a stand-in for when the browser refuses it. */
import { InputError } from '../../base/errors';
import type { Host } from '../host';

/** How long after its key the browser's paste event may come. */
const PASTE_EVENT_MS = 100;

/** What is on the clipboard. */
export interface Offer {
  readonly files: readonly File[];
  readonly text?: Blob;
}

export class SystemClipboard {
  /** The last copy that was made in this window. */
  private own?: Promise<Blob>;
  /** The system does not have `own`, or not yet, and nothing can have been copied since. */
  private isOwnNewest = false;
  private offered?: Offer;
  /** What the `copy` event that `copyByEvent` has caused is to carry. */
  private outgoing?: string;
  private awaitOffer?: (offer: Offer | undefined) => void;

  /** `command` hears of the browser's own Cut, Copy and Paste, and says whether it acts on them. */
  constructor(host: Host, command: (name: 'cut' | 'copy' | 'paste') => boolean) {
    const { signal } = host;
    const listen = (name: 'cut' | 'copy' | 'paste', act: (data: DataTransfer) => boolean): void => {
      const listener = (event: ClipboardEvent): void => {
        const [target] = event.composedPath();
        const isInField = target instanceof Element && target.matches('input, textarea');
        if (host.hasKeys && !isInField && event.clipboardData && act(event.clipboardData)) event.preventDefault();
      };
      // The event goes to the page's selection, which need not be where the focus is.
      document.addEventListener(name, listener, { signal });
    };
    const handOver = (event: ClipboardEvent): void => {
      if (this.outgoing === undefined) return;
      event.clipboardData?.setData('text/plain', this.outgoing);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    document.addEventListener('copy', handOver, { capture: true, signal });
    // With nothing selected in the page, Safari copies only if this is prevented.
    const allowCopy = (event: Event): void => {
      if (this.outgoing !== undefined) event.preventDefault();
    };
    document.addEventListener('beforecopy', allowCopy, { signal });
    listen('cut', () => command('cut'));
    listen('copy', () => command('copy'));
    listen('paste', (data) => {
      this.offered = offerIn(data);
      this.awaitOffer?.(this.offered);
      const isTaken = !!this.awaitOffer || command('paste');
      this.offered = undefined;
      return isTaken;
    });
    window.addEventListener(
      'blur',
      () => {
        this.isOwnNewest = false;
      },
      { signal },
    );
    host.onFocusLeft(() => (this.isOwnNewest = false));
  }

  /**
   * Call it while the key or click is being handled: the browser allows it only then, but will wait for `text`.
   * Says whether the system took it.
   */
  async write(text: Promise<Blob>, isSmallSvg: boolean): Promise<boolean> {
    this.own = text;
    this.isOwnNewest = true;
    const send = async (): Promise<void> => {
      const types: Record<string, Promise<Blob>> = { 'text/plain': text };
      // The browser parses SVG that it is given, which would freeze the page if there were much of it.
      const type = 'image/svg+xml';
      if (isSmallSvg && ClipboardItem.supports?.(type)) types[type] = text.then((blob) => new Blob([blob], { type }));
      await navigator.clipboard.write([new ClipboardItem(types)]);
    };
    const sendByEvent = async (): Promise<void> => {
      const string = await (await text).text();
      if (this.own !== text || !this.copyByEvent(string)) throw new Error('The browser refused to copy.');
    };
    const [sent, made] = await Promise.allSettled([send().catch(sendByEvent), text]);
    const isLatest = this.own === text;
    if (isLatest && (sent.status === 'fulfilled' || made.status === 'rejected')) this.isOwnNewest = false;
    if (made.status === 'fulfilled') return sent.status === 'fulfilled' || !isLatest;
    if (isLatest) this.own = undefined;
    throw made.reason;
  }

  /** A paste by key brings its content along. Any other has to ask the user's leave to read the clipboard. */
  async read(): Promise<Offer> {
    const own = this.isOwnNewest ? this.own : undefined;
    const brought = this.offered ?? (await this.nextOffer());
    const offer = own ? undefined : (brought ?? (await askBrowser().catch(() => undefined)));
    if (offer) return offer;
    if (this.own) return { files: [], text: await this.own };
    throw new InputError('The browser does not let this page read the clipboard. Paste with the keyboard instead.');
  }

  /**
   * A page on plain http has no `navigator.clipboard`, but may cause a `copy` event for some seconds after a key or
   * a click. Says whether the browser let it.
   */
  private copyByEvent(text: string): boolean {
    this.outgoing = text;
    try {
      return document.execCommand('copy');
    } finally {
      this.outgoing = undefined;
    }
  }

  private async nextOffer(): Promise<Offer | undefined> {
    let timer = 0;
    const offer = await new Promise<Offer | undefined>((resolve) => {
      this.awaitOffer = resolve;
      timer = window.setTimeout(resolve, PASTE_EVENT_MS);
    });
    clearTimeout(timer);
    this.awaitOffer = undefined;
    return offer;
  }
}

function offerIn(data: DataTransfer): Offer {
  const text = data.getData('text/plain') || data.getData('image/svg+xml');
  return { files: [...data.files], text: text ? new Blob([text]) : undefined };
}

async function askBrowser(): Promise<Offer> {
  const [item] = await navigator.clipboard.read();
  const types = item?.types ?? [];
  const text = types.includes('text/plain') ? await item.getType('text/plain') : undefined;
  const type = ['image/svg+xml', 'image/png'].find((name) => types.includes(name));
  return { text, files: type ? [new File([await item.getType(type)], 'Pasted image', { type })] : [] };
}
