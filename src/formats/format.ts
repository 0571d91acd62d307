import type { Drawing } from '../model/drawing';
import type { DrawingData } from '../model/ecs/batch';

export interface ReadResult {
  readonly data: DrawingData;
  /** What was left out or approximated: one sentence for each kind, with its count. */
  readonly warnings: string[];
  /**
   * What else the file holds that the drawing does not, such as comments and other programs' data. None of it changes
   * how the drawing looks, so it is shown only before the file is overwritten. One sentence for each kind, with its
   * count.
   */
  readonly dropped?: string[];
}

export interface WriteResult {
  readonly blob: Blob;
  /** What the format could not hold. */
  readonly warnings: string[];
}

/** Called now and then with the share of the work that is done, from 0 to 1. */
export type Progress = (done: number) => void;

/** Throws an `InputError` that names the cause when the file cannot be read. */
export type Reader = (file: Blob, progress: Progress) => Promise<ReadResult>;

/** Options come from scripts too, so a writer checks the ones that it uses. */
export type Writer = (drawing: Drawing, options: Readonly<Record<string, unknown>>) => Promise<WriteResult>;

export type WriterOption = 'width' | 'height' | 'scale' | 'background' | 'hairlineWidth' | 'print';

/** A file format. Its reader and writer load on first use, and run in workers and in Node: neither has a DOM. */
export interface Format {
  readonly id: string;
  readonly label: string;
  /** Extensions are in lower case, with the dot. The first is the one that is written. */
  readonly extensions: readonly string[];
  /** Programs show such a file's shapes wherever they lie, so its page cuts nothing off. */
  readonly holdsOffPage?: true;
  /** The options that its writer takes, so that the Export dialog and the command line offer them. */
  readonly options?: readonly WriterOption[];
  /** Whether a file that starts with these bytes is in this format. */
  readonly recognizes?: (head: Uint8Array) => boolean;
  readonly reader?: () => Promise<Reader>;
  readonly writer?: () => Promise<Writer>;
}
