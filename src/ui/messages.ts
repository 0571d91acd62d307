import type { Editor } from '../editor/editor';
import type { Box } from '../geometry/box';
import type { Doc } from '../history/doc';
import type { Notice } from '../history/protection';
import { statusButton } from './bars/status-bar';
import { colors } from './core/theme';
import type { Child, UiLayer } from './core/view';
import { AcknowledgeDialog } from './dialogs/acknowledge-dialog';
import { noticeCard, progressCard, type ProgressTask } from './widgets/cards';

/** Work that is over sooner than this gets no progress bar, which would only flash. */
const PROGRESS_DELAY_MS = 120;

/** Progress and notices, which the user can go on working past. */
export class Messages {
  private tasks: ProgressTask[] = [];
  private notice?: Notice;
  /** The latest notice about each drawing, which the status bar can show again. */
  private readonly notes = new WeakMap<Doc, Notice>();

  /** All work is cancelled when `lifetime` aborts. */
  constructor(
    private readonly changed: () => void,
    private readonly lifetime: AbortSignal,
  ) {}

  /** Shows a progress bar while `work` lasts. Its Cancel button aborts the signal. */
  async track<T>(
    title: string,
    work: (control: { progress(done: number): void; signal: AbortSignal }) => Promise<T>,
  ): Promise<T> {
    this.lifetime.throwIfAborted();
    const controller = new AbortController();
    const end = (): void => controller.abort(this.lifetime.reason);
    this.lifetime.addEventListener('abort', end);
    const task: ProgressTask = { title, done: 0, cancel: () => controller.abort() };
    const show = (tasks: ProgressTask[]): void => {
      this.tasks = tasks;
      this.changed();
    };
    const timer = setTimeout(() => show([...this.tasks, task]), PROGRESS_DELAY_MS);
    const progress = (done: number): void => {
      task.done = done;
      this.changed();
    };
    try {
      return await work({ progress, signal: controller.signal });
    } finally {
      clearTimeout(timer);
      this.lifetime.removeEventListener('abort', end);
      show(this.tasks.filter((other) => other !== task));
    }
  }

  /** Cancels the work whose progress is shown, and returns whether there was any. */
  cancelTask(): boolean {
    this.tasks.at(-1)?.cancel();
    return this.tasks.length > 0;
  }

  /** Shows a notice about a drawing. With no lines, it only takes the current notice away. */
  notify(doc: Doc, title: string, lines: readonly string[]): void {
    this.notice = lines.length > 0 ? { title, lines } : undefined;
    if (this.notice) this.notes.set(doc, this.notice);
    this.changed();
  }

  /** Shows a notice that is not about a drawing. */
  announce(title: string, lines: readonly string[]): void {
    this.notice = { title, lines };
    this.changed();
  }

  dismissNotice(): void {
    this.notice = undefined;
  }

  layers(area: Box): UiLayer[] {
    const task = this.tasks.at(-1);
    const layers: UiLayer[] = [];
    if (this.notice) layers.push(noticeCard(area, this.notice, () => this.dismissNotice()));
    if (task) layers.push(progressCard(area, task));
    return layers;
  }

  statusItems(editor: Editor): Child[] {
    const notice = this.notes.get(editor.doc);
    if (!notice) return [];
    const { title, lines } = notice;
    const open = (): void => {
      void new AcknowledgeDialog(title, '', 'center', lines).show(editor);
    };
    return [statusButton('notes', lines.length === 1 ? '1 note' : `${lines.length} notes`, open, colors.warning)];
  }
}
