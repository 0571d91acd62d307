const CHARACTERS_PER_PART = 1 << 16;

/** Text that may grow longer than a string can be. */
export class LongText {
  private readonly parts: Uint8Array<ArrayBuffer>[] = [];
  private pending = '';

  add(text: string): void {
    this.pending += text;
    if (this.pending.length < CHARACTERS_PER_PART) return;
    this.parts.push(new TextEncoder().encode(this.pending));
    this.pending = '';
  }

  toBlob(): Blob {
    return new Blob([...this.parts, this.pending]);
  }
}
