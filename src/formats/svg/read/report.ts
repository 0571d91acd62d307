/** For each kind of loss: the sentence for one, and for several, where `#` is the count and `$` a detail. */
const SENTENCES = {
  script: ['1 script or event handler was removed.', '# scripts and event handlers were removed.'],
  link: ['1 link that could run code was removed.', '# links that could run code were removed.'],
  animation: ['1 animation was left out.', '# animations were left out.'],
  carried: [
    '1 <$> element is not drawn, but is kept for SVG export.',
    '# <$> elements are not drawn, but are kept for SVG export.',
  ],
  element: ['1 <$> element is not supported and was left out.', '# <$> elements are not supported and were left out.'],
  filterStep: [
    '1 <$> filter step is not drawn, but is kept for SVG export.',
    '# <$> filter steps are not drawn, but are kept for SVG export.',
  ],
  value: ['1 use of $ is not supported and was ignored.', '# uses of $ are not supported and were ignored.'],
  external: ['1 $ outside the file was not loaded.', '# $s outside the file were not loaded.'],
  damaged: ['1 embedded $ is damaged or of an unknown kind.', '# embedded $s are damaged or of an unknown kind.'],
  missing: ['1 reference leads to nothing usable.', '# references lead to nothing usable.'],
  cycle: ['1 circular reference was ignored.', '# circular references were ignored.'],
  path: ['1 path has an error, and is drawn up to it.', '# paths have errors, and are drawn up to them.'],
  html: [
    '1 HTML label became text, and its layout may differ a little.',
    '# HTML labels became text, and their layout may differ a little.',
  ],
} as const;

/** A file can invent any number of element names. */
const MOST_SENTENCES = 50;

/** Counts what could not be read as the file meant it. */
export class Report {
  private readonly counts = new Map<string, { kind: keyof typeof SENTENCES; detail: string; count: number }>();
  private readonly remarks = new Set<string>();

  /** Returns how many there have been so far. */
  note(kind: keyof typeof SENTENCES, detail = '', count = 1): number {
    if (this.counts.size >= MOST_SENTENCES && !this.counts.has(kind + detail)) detail &&= '…';
    const total = (this.counts.get(kind + detail)?.count ?? 0) + count;
    if (total > 0) this.counts.set(kind + detail, { kind, detail, count: total });
    return total;
  }

  remark(sentence: string): void {
    this.remarks.add(sentence);
  }

  get warnings(): string[] {
    const counted = [...this.counts.values()].map(({ kind, detail, count }) =>
      SENTENCES[kind][count === 1 ? 0 : 1].replace(/[#$]/g, (mark) =>
        mark === '#' ? count.toLocaleString('en') : detail,
      ),
    );
    return [...this.remarks, ...counted];
  }
}
