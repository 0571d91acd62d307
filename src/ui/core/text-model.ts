/**
 * The text of a field. While the field is shown, a native input does the editing (caret, clipboard, IME and undo) and
 * `AccessibilityTree` copies its state here.
 */
export class TextModel {
  selectionStart = 0;
  selectionEnd = 0;
  /** How far the text has scrolled to the left, in pixels. */
  scroll = 0;
  /** Goes up when code, not the user, changes the text or the selection. */
  version = 0;
  private content = '';

  /** `edited` is called after each change that the user makes. */
  constructor(
    text = '',
    private readonly edited?: () => void,
  ) {
    this.set(text);
  }

  get text(): string {
    return this.content;
  }

  /** Replaces the text, and selects all of it. */
  set(text: string): void {
    this.content = text;
    this.selectAll();
  }

  selectAll(): void {
    this.selectionStart = 0;
    this.selectionEnd = this.content.length;
    this.version++;
  }

  /** Takes in what the user has typed. */
  type(text: string): void {
    if (text === this.content) return;
    this.content = text;
    this.edited?.();
  }
}
