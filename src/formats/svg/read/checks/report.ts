import { getOrCreate } from '../../../../base/maps';
import { Dropped, shortened } from '../../../shared/dropped';
import type { Remark } from '../../css/cascade';
import { parseColor } from '../../css/color';
import { isHtml } from '../../css/html-defaults';
import { splitName } from '../../namespaces';
import type { XmlElement } from '../../xml/element';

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
  html: [
    '1 HTML label became text, and its layout may differ a little.',
    '# HTML labels became text, and their layout may differ a little.',
  ],
} as const;

/** A file can invent any number of element names. */
const MAX_SENTENCES = 50;

const MAX_LINES_NAMED = 10;

/** The values of one attribute or property that could not be read. */
interface Unreadable {
  /** The first such value, as it is written. */
  readonly example: string;
  readonly outcome: string;
  readonly lines: Set<number>;
}

/** Counts what could not be read as the file meant it. */
export class Report {
  readonly dropped = new Dropped();
  private readonly unreadables = new Map<string, Unreadable>();
  private readonly counts = new Map<string, { kind: keyof typeof SENTENCES; detail: string; count: number }>();
  private readonly plainWarnings = new Set<string>();

  /** Counts a loss, and returns how many like it there have been so far. */
  note(kind: keyof typeof SENTENCES, detail = '', count = 1): number {
    const isOneTooMany = this.counts.size >= MAX_SENTENCES && !this.counts.has(kind + detail);
    if (isOneTooMany && detail) detail = '…';
    const total = (this.counts.get(kind + detail)?.count ?? 0) + count;
    if (total > 0) this.counts.set(kind + detail, { kind, detail, count: total });
    return total;
  }

  warn(sentence: string): void {
    this.plainWarnings.add(sentence);
  }

  unreadableAttribute(element: XmlElement, name: string, outcome = 'was ignored'): void {
    const value = element.peek(name) ?? '';
    if (value.trim() === '') return;
    this.unreadable(name, `${splitName(name)[1]}="${shortened(value)}"`, element.lineOf(name), outcome);
  }

  /** `line` is given for a property in a style sheet. */
  unreadableProperty(element: XmlElement, name: string, value: string, line = element.lineOf('style')): void {
    this.unreadable(name, `"${name}: ${shortened(value)}"`, line, 'was ignored');
  }

  noteRemark(element: XmlElement, { declaration, verdict }: Remark): void {
    // A label in HTML is listed as a whole.
    if (isHtml(element) || element.name === 'foreignObject') return;
    const { name, value, line, isAttribute } = declaration;
    const isPageColor = !element.parent && name === 'background-color' && parseColor(value) !== undefined;
    if (isPageColor) return;
    if (verdict === 'contextual') {
      this.dropped.note('Values that follow the text colour, a variable or dark mode become fixed');
    } else if (verdict === 'unknown') {
      this.dropped.note('Style properties that Plumbdraw does not keep are left out', name);
    } else if (isAttribute) {
      this.unreadableAttribute(element, name);
    } else {
      this.unreadableProperty(element, name, value, line);
    }
  }

  private unreadable(name: string, example: string, line: number, outcome: string): void {
    const { lines } = getOrCreate(this.unreadables, name, () => ({ example, outcome, lines: new Set<number>() }));
    lines.add(line);
  }

  get warnings(): string[] {
    const counted = [...this.counts.values()].map(({ kind, detail, count }) => {
      const [singular, plural] = SENTENCES[kind];
      const sentence = count === 1 ? singular : plural;
      return sentence.replace(/[#$]/g, (mark) => (mark === '#' ? count.toLocaleString('en') : detail));
    });
    const unreadable = [...this.unreadables].map(([name, values]) => unreadableSentence(name, values));
    return [...this.plainWarnings, ...unreadable, ...counted];
  }
}

function unreadableSentence(name: string, { example, outcome, lines }: Unreadable): string {
  const [first, ...others] = lines;
  const sentence = `Line ${first}: ${example} could not be read, and ${outcome}.`;
  if (others.length === 0) return sentence;
  const named = others.slice(0, MAX_LINES_NAMED).join(', ');
  const where = others.length === 1 ? `line ${named}` : `lines ${named}`;
  const all = others.length > MAX_LINES_NAMED ? `… (${lines.size.toLocaleString('en')} lines in all)` : '';
  return `${sentence} The same goes for ${splitName(name)[1]} on ${where}${all}.`;
}
