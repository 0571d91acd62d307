/** A `text` element as a list of characters, each with the place that the file gives it. */
import type { Decoration } from '../../../../model/kinds/text';
import { parseLength, pixelsOf } from '../../css/length';
import { parseNumbers, splitList } from '../../css/numbers';
import { meetsConditions } from '../elements';
import type { Site } from '../site';
import { decorationsOf, keepsSpaces, riseOf, transformed } from './font';

/** An element in a text, with what it takes over from those around it. */
export interface Stretch extends Site {
  readonly rise: number;
  readonly opacity: number;
  readonly decorations?: readonly Decoration[];
  /** The `textPath` that it is or lies in. */
  readonly onPath?: Site;
  /** Its characters and those of its children, as a range of all. */
  readonly start: number;
  end: number;
}

export interface Character {
  readonly text: string;
  readonly stretch: Stretch;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

const INLINE = ['tspan', 'textPath', 'a'];

/** The stretches come outermost first. */
export function charactersOf(text: Site): { characters: Character[]; stretches: Stretch[] } {
  const { source, report } = text.scope;
  const characters: Character[] = [];
  const stretches: Stretch[] = [];
  const endsInSpace = (last = characters.at(-1)): boolean =>
    !last || (last.text === ' ' && !keepsSpaces(last.stretch.css));

  const visit = (site: Site, outer?: Stretch): void => {
    const { element, css } = site;
    const stretch: Stretch = {
      ...site,
      rise: outer ? outer.rise + riseOf(css, source) : 0,
      opacity: outer ? outer.opacity * css.opacity : 1,
      decorations: decorationsOf(css, outer?.decorations),
      onPath: element.name === 'textPath' ? site : outer?.onPath,
      start: characters.length,
      end: 0,
    };
    stretches.push(stretch);
    if (outer) element.fate = 'taken';
    const hasEffect = css.filter !== 'none' || css['clip-path'] !== 'none' || css.mask;
    if (outer && hasEffect) report.note('value', 'a clip, mask or filter on part of a text');
    const collapses = !keepsSpaces(css);
    for (const child of element.children) {
      if (typeof child === 'string') {
        for (const text of transformed(child, css).replace(/[\t\n\r]/g, ' ')) {
          if (!(text === ' ' && collapses && endsInSpace())) characters.push({ text, stretch });
        }
      } else if (INLINE.includes(child.name)) {
        const inner = { ...site, element: child, css: source.cascade.under(css, child) };
        if (inner.css.display !== 'none' && meetsConditions(child)) visit(inner, stretch);
      } else if (child.name === 'tref' || child.name === 'altGlyph') {
        report.note('element', child.name);
      }
    }
    stretch.end = characters.length;
  };
  visit(text);
  if (endsInSpace()) characters.pop();
  for (const stretch of stretches) place(characters.slice(stretch.start, stretch.end), stretch);
  return { characters, stretches };
}

function place(characters: Character[], { element, css, scope }: Site): void {
  if (element.name !== 'text' && element.name !== 'tspan') return;
  for (const name of ['x', 'y', 'dx', 'dy'] as const) {
    const list = element.get(name);
    if (list === undefined) continue;
    const whole = scope.viewport[name.endsWith('x') ? 'width' : 'height'];
    const lengths = splitList(list).map((word) => parseLength(word, css));
    if (lengths.includes(undefined)) continue;
    lengths.slice(0, characters.length).forEach((length, i) => {
      characters[i][name] = pixelsOf(length!, whole);
    });
  }
  const angles = parseNumbers(element.get('rotate'));
  if (angles.length > 0) {
    characters.forEach((character, i) => {
      character.rotate = angles[i] ?? angles.at(-1);
    });
  }
}
