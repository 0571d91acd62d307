/** Says where XML goes wrong and why. The parser alone often notices far from the cause. */
import type { SaxesParser } from 'saxes';
import { InputError } from '../../../base/errors';
import { shortened } from '../../shared/dropped';

export interface OpenTag {
  /** The name as it is written, with its prefix. */
  readonly name: string;
  readonly line: number;
}

/** What the tree's builder knows of the tags around an error. */
export interface TagContext {
  /** The start tag that is being read. */
  readonly starting?: OpenTag;
  readonly innermost?: OpenTag;
  /** The element that the latest end tag was taken to close. */
  readonly closed?: OpenTag;
}

/** An ampersand that starts no entity, or the start of a comment or CDATA section. */
const SUSPECT = /&(?![^\s&;<>"']+;)|<!--|<!\[CDATA\[/g;
const UNFINISHED_REFERENCE = /&[^\s&;<>"']*$/;
/** An explanation looks back over this many characters. */
const LOOK_BACK = 200;

/** Feeds a parser, and remembers enough of the text to explain its errors. */
export class ParserFeeder {
  /** The place of a bare ampersand. The parser takes all up to the next semicolon for a name, and only then objects. */
  private ampersand?: string;
  /** A comment or CDATA section that has begun and not ended. */
  private unended?: OpenTag;
  /** An entity reference that the end of a piece cut short, which waits for the next piece. */
  private pending = '';
  /** The end of the text that came before `current`. */
  private before = '';
  /** The text that the parser is reading, which starts at `offset` in the file. */
  private current = '';
  private offset = 0;

  constructor(private readonly parser: SaxesParser) {}

  write(piece: string): void {
    const whole = this.pending + piece;
    this.pending = UNFINISHED_REFERENCE.exec(whole.slice(-LOOK_BACK))?.[0] ?? '';
    this.writeWhole(whole.slice(0, whole.length - this.pending.length));
  }

  close(): void {
    this.writeWhole(this.pending);
    this.parser.close();
  }

  /** Call at the end of a comment or the like, in which an ampersand is only a character. */
  endLiteral(): void {
    this.unended = undefined;
    this.ampersand = undefined;
  }

  explain(message: string, { starting, innermost, closed }: TagContext): InputError {
    const cause = causeIn(message);
    const read = (this.before + this.current.slice(0, this.parser.position - this.offset)).slice(-LOOK_BACK);
    const isAtEnd = /^(unclosed tag|unexpected end|document must contain)/.test(cause);
    if (isAtEnd && this.unended) {
      return malformed(`at line ${this.unended.line}`, `a ${this.unended.name} starts here and never ends`);
    }
    if (this.ampersand && (isAtEnd || cause.includes('entity'))) {
      return malformed(this.ampersand, 'an ampersand (&) stands alone. Write it as &amp;');
    }
    if (isAtEnd && starting) {
      return malformed(`at line ${starting.line}`, `the file ends inside this <${starting.name}> tag`);
    }
    if (isAtEnd && innermost) {
      return malformed(`at line ${innermost.line}`, `<${innermost.name}> is still open when the file ends`);
    }
    if (cause === 'unexpected close tag' && closed) {
      const found = shortened(read.slice(read.lastIndexOf('<')));
      return malformed(this.place, `${found} does not match <${closed.name}>, which was opened at line ${closed.line}`);
    }
    if (cause.includes('entity')) {
      const found = shortened(read.slice(read.lastIndexOf('&')));
      return malformed(this.place, `the entity ${found} is not defined. Write the character itself, or & as &amp;`);
    }
    if (cause === 'disallowed character in tag name' && /<(\r\n|[^])$/.test(read)) {
      const place = /[\r\n]$/.test(read) ? `at line ${this.parser.line - 1}` : this.place;
      return malformed(place, 'a less-than sign (<) starts no tag. Write it as &lt;');
    }
    if (!starting) return malformed(this.place, cause);
    const tag = `the <${starting.name}> tag that starts at line ${starting.line}`;
    if (!read.endsWith('<')) return malformed(this.place, `${cause}, in ${tag}`);
    return malformed(this.place, `a less-than sign (<) is inside ${tag}. Close its quotes and the tag, or write &lt;`);
  }

  private get place(): string {
    return `at line ${this.parser.line}, column ${this.parser.column}`;
  }

  private writeWhole(text: string): void {
    let from = 0;
    for (const { 0: found, index } of text.matchAll(SUSPECT)) {
      this.send(text.slice(from, index + 1));
      if (found === '&') {
        this.ampersand ??= this.place;
      } else if (!this.ampersand) {
        // After a bare ampersand, the parser would take the start of a comment or section for part of a name.
        this.unended ??= { name: found === '<!--' ? 'comment' : 'CDATA section', line: this.parser.line };
      }
      from = index + 1;
    }
    this.send(text.slice(from));
  }

  private send(text: string): void {
    this.before = (this.before + this.current.slice(-LOOK_BACK)).slice(-LOOK_BACK);
    this.offset += this.current.length;
    this.current = text;
    this.parser.write(text);
  }
}

/** The parser's message, without its place and full stop. */
export function causeIn(message: string): string {
  return message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
}

export function malformed(place: string, cause: string): InputError {
  return new InputError(`The SVG file is not well-formed XML ${place}: ${cause}${cause.endsWith(';') ? '' : '.'}`);
}
