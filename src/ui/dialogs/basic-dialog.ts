import type { Dialog, Editor } from '../../editor/editor';
import type { KeyInput } from '../../editor/input';
import { alignmentOffset, ALIGNMENTS, type Alignment } from '../../geometry/alignment';
import { boxAt, grow, heightOf, widthOf, type Box } from '../../geometry/box';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, UiLayer, Size, View } from '../core/view';
import { button, column, drawCard, paragraph, row, SPACER } from '../widgets/basic';

const PADDING = 18;

let dialogCount = 0;

/** A modal card with a title, a subtitle and an interior that subclasses describe afresh each frame. */
export abstract class BasicDialog<Answer> implements Dialog {
  /** Resolves when the user has answered. Waiting for it does not show the dialog: `show` does both. */
  readonly answer: Promise<Answer>;
  protected editor?: Editor;
  protected width = 340;
  /** The id of the control that has the focus at first. */
  protected firstFocus?: string;
  /** The width inside the card, and the height that the window can give it. */
  protected room: Size = { width: 0, height: 0 };
  private nextFocus?: string;
  private readonly id = `dialog-${++dialogCount}`;
  private resolve!: (answer: Answer) => void;

  /** `alignment` says where in the window it pops up. An axis that it leaves out is centred. */
  constructor(
    private heading = '',
    private subheading = '',
    private readonly alignment: Alignment = 'center',
  ) {
    this.answer = new Promise((resolve) => {
      this.resolve = resolve;
    });
  }

  get title(): string {
    return this.heading;
  }

  set title(title: string) {
    this.heading = title;
    this.editor?.update();
  }

  get subtitle(): string {
    return this.subheading;
  }

  set subtitle(subtitle: string) {
    this.subheading = subtitle;
    this.editor?.update();
  }

  show(editor: Editor): Promise<Answer> {
    this.editor = editor;
    editor.insertDialog(this);
    return this.answer;
  }

  abstract cancel(): void;

  layer(screen: Box): UiLayer {
    const room = grow(screen, -sizes.margin);
    const sides = { x: 0.5, y: 0.5, ...ALIGNMENTS[this.alignment] } as const;
    const heading = this.header();
    const holdsFocus = this.nextFocus;
    this.nextFocus = undefined;
    const width = Math.min(this.width, widthOf(room));
    this.room = { width: width - 2 * PADDING, height: heightOf(room) };
    return {
      id: this.id,
      modal: true,
      raised: true,
      focus: this.firstFocus,
      holdsFocus,
      place({ width, height }) {
        const { x, y } = alignmentOffset(room, sides, boxAt(0, 0, width, height), sides);
        return { x, y: height > heightOf(room) ? screen.top : y };
      },
      view: {
        ...column(14, heading, ...this.interior(widthOf(room))),
        width,
        padding: [PADDING, PADDING],
        draw: drawCard,
        control: {
          id: 'dialog',
          role: 'dialog',
          name: this.title || this.subtitle,
          aria: { modal: true },
          key: (input) => this.handleKey(input),
        },
      },
    };
  }

  /** Returns the title and subtitle. Where both are empty there is no view. */
  protected header(): Child {
    const title = paragraph(this.title, { font: fonts.title, id: 'title' }, 3);
    const subtitle = paragraph(this.subtitle, { color: colors.muted, id: 'subtitle' });
    if (!title && !subtitle) return undefined;
    return column(3, title, subtitle);
  }

  /** `maxWidth` is the width that the window can give the dialog. */
  protected abstract interior(maxWidth: number): Child[];

  /** Called for Enter, where the focused control has no use for that key. */
  protected accept(): void {}

  /** Gets the keys that the focused control does not want. */
  protected handleKey({ key, mod }: KeyInput): boolean {
    if (key === 'Escape' || (mod && key.toLowerCase() === 'g')) this.cancel();
    else if (key === 'Enter') this.accept();
    else return false;
    return true;
  }

  protected buttons(acceptLabel = 'OK', ...others: Child[]): View {
    const cancel = button('Cancel', () => this.cancel());
    const accept = button(acceptLabel, () => this.accept(), true);
    return {
      ...row(8, others.length > 0 && row(7, ...others), { ...row(8, SPACER, cancel, accept), grow: true }),
      wraps: true,
    };
  }

  protected focusOn(id: string): void {
    this.nextFocus = id;
  }

  protected finish(answer: Answer): void {
    this.editor?.removeDialog(this);
    this.resolve(answer);
  }
}

/** Dims what lies under the dialogs. */
export function scrim(screen: Box): UiLayer {
  return {
    id: 'scrim',
    place: () => ({ x: screen.left, y: screen.top }),
    view: {
      width: widthOf(screen),
      height: heightOf(screen),
      draw: (list, box) => list.box(box, { fill: colors.scrim }),
    },
  };
}
