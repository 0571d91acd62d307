/** Turns a `text` element into a list of characters, each with the position that the file gives it. */
import type { Decoration } from '../../../../model/kinds/text';
import { parseLength, pixelsOf } from '../../css/length';
import { parseNumbers, splitList } from '../../css/numbers';
import { meetsConditions } from '../conditions';
import type { StyledNode } from '../scope';
import { decorationsOf, keepsSpaces, riseOf, applyTextTransform } from './font';

/** A `text` element or an element inside one, with what it accumulates from those around it. */
export interface InlineElement extends StyledNode {
  readonly rise: number;
  readonly opacity: number;
  readonly decorations?: readonly Decoration[];
  /** The `textPath` that this element is, or lies in. */
  readonly onPath?: StyledNode;
  /** The characters of this element and its descendants run from `start` to `end` in the whole text. */
  readonly start: number;
  end: number;
}

export interface Character {
  readonly text: string;
  readonly inline: InlineElement;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

const INLINE = ['tspan', 'textPath', 'a'];

/** Collapses white space as a browser does. The inline elements come outermost first. */
export function charactersOf(text: StyledNode): { characters: Character[]; inlines: InlineElement[] } {
  const { source, report } = text.scope;
  const characters: Character[] = [];
  const inlines: InlineElement[] = [];
  const endsInSpace = (): boolean => {
    const last = characters.at(-1);
    return !last || (last.text === ' ' && !keepsSpaces(last.inline.css));
  };

  const visit = (node: StyledNode, outer?: InlineElement): void => {
    const { element, css } = node;
    const inline: InlineElement = {
      ...node,
      rise: outer ? outer.rise + riseOf(css, source) : 0,
      opacity: outer ? outer.opacity * css.opacity : 1,
      decorations: decorationsOf(css, outer?.decorations),
      onPath: element.name === 'textPath' ? node : outer?.onPath,
      start: characters.length,
      end: 0,
    };
    inlines.push(inline);
    if (outer) element.fate = 'taken';
    const hasEffect = css.filter !== 'none' || css['clip-path'] !== 'none' || css.mask;
    if (outer && hasEffect) report.note('value', 'a clip, mask or filter on part of a text');
    const collapses = !keepsSpaces(css);
    for (const child of element.children) {
      if (typeof child === 'string') {
        for (const character of applyTextTransform(child, css).replace(/[\t\n\r]/g, ' ')) {
          const isCollapsed = character === ' ' && collapses && endsInSpace();
          if (!isCollapsed) characters.push({ text: character, inline });
        }
      } else if (INLINE.includes(child.name)) {
        const inner = { ...node, element: child, css: source.cascade.under(css, child) };
        if (inner.css.display !== 'none' && meetsConditions(child)) visit(inner, inline);
      } else if (child.name === 'tref' || child.name === 'altGlyph') {
        report.note('element', child.name);
      }
    }
    inline.end = characters.length;
  };
  visit(text);
  if (endsInSpace()) characters.pop();
  for (const inline of inlines) applyPositions(characters.slice(inline.start, inline.end), inline);
  return { characters, inlines };
}

/** Hands out the values of an element's `x`, `y`, `dx`, `dy` and `rotate` lists to its characters. */
function applyPositions(characters: Character[], { element, css, scope }: StyledNode): void {
  if (element.name !== 'text' && element.name !== 'tspan') return;
  for (const name of ['x', 'y', 'dx', 'dy'] as const) {
    const list = element.get(name);
    if (list === undefined) continue;
    const whole = scope.viewport[name.endsWith('x') ? 'width' : 'height'];
    const lengths = splitList(list).map((word) => parseLength(word, css));
    if (!lengths.every((length) => length !== undefined)) continue;
    lengths.slice(0, characters.length).forEach((length, i) => {
      characters[i][name] = pixelsOf(length, whole);
    });
  }
  const angles = parseNumbers(element.get('rotate'));
  if (angles.length > 0) {
    characters.forEach((character, i) => {
      character.rotate = angles[i] ?? angles.at(-1);
    });
  }
}
