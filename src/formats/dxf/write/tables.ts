import type { Font } from '../../../model/kinds/text';
import { FOREGROUND, indexedColor, nearestIndex, trueColor } from '../colors';
import { BOLD_FLAG, FAMILY_OF_FILE, ITALIC_FLAG } from '../fonts';
import { Names, tagText, type Tag } from './syntax';

/** How an entity is drawn, in the terms of the file. */
export interface WrittenPen {
  readonly rgb: number;
  readonly lineType: string;
  readonly weight: number;
}

export interface LayerEntry {
  readonly name: string;
  readonly hidden: boolean;
  readonly locked: boolean;
  /** That of its first entity. Those that match it are drawn "by layer". */
  pen?: WrittenPen;
}

export const CONTINUOUS = 'Continuous';
export const DEFAULT_WEIGHT = -3;

const BUILT_IN_LINE_TYPES = ['ByBlock', 'ByLayer', CONTINUOUS];
const LOCKED = 4;
const GENERIC_FAMILIES: Readonly<Record<string, string>> = { serif: 'Times New Roman', monospace: 'Courier New' };

/** The layers, line types and text styles that the entities ask for. */
export class SymbolTables {
  private readonly layers = new Map<string, LayerEntry>();
  private readonly layerNames = new Names();
  private readonly lineTypes = new Map<string, Tag[]>();
  private readonly textStyles = new Map<string, Tag[]>();
  private readonly styleNames = new Names(['Standard']);
  private readonly colors = new Map<number, Tag[]>();

  addLayer(wish: string, hidden = false, locked = false): LayerEntry {
    const layer = { name: this.layerNames.claim(wish), hidden, locked };
    this.layers.set(layer.name.toUpperCase(), layer);
    return layer;
  }

  layer(name: string): LayerEntry {
    return this.layers.get(Names.legal(name).toUpperCase()) ?? this.addLayer(name);
  }

  /** Programs that know only the index get the nearest colour in it. */
  colorTags(rgb: number): Tag[] {
    let tags = this.colors.get(rgb);
    if (!tags) {
      const index = nearestIndex(rgb);
      this.colors.set(
        rgb,
        (tags =
          indexedColor(index) === trueColor(rgb)
            ? [[62, index]]
            : [
                [62, index],
                [420, rgb],
              ]),
      );
    }
    return tags;
  }

  /** `lengths` are in drawing units, with gaps below 0. */
  lineType(lengths: readonly number[]): string {
    if (lengths.length === 0) return CONTINUOUS;
    const period = lengths.reduce((sum, length) => sum + Math.abs(length), 0);
    const elements = lengths.flatMap((length): Tag[] => [
      [49, length],
      [74, 0],
    ]);
    const key = tagText(elements);
    if (!this.lineTypes.has(key)) {
      this.lineTypes.set(key, lineTypeTags(`DASHES_${this.lineTypes.size + 1}`, elements, period));
    }
    return String(this.lineTypes.get(key)![0][1]);
  }

  textStyle({ family: families, weight = 400, italic }: Font): string {
    const first = families.split(',')[0].replace(/["']/g, '').trim();
    const isGeneric = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui)$/.test(first);
    const family = Names.legal(isGeneric ? (GENERIC_FAMILIES[first] ?? 'Arial') : first);
    const bold = weight >= 600;
    const key = `${family}${bold ? ' Bold' : ''}${italic ? ' Italic' : ''}`;
    if (!this.textStyles.has(key)) {
      this.textStyles.set(key, textStyleTags(this.styleNames.claim(key), family, bold, !!italic));
    }
    return String(this.textStyles.get(key)![0][1]);
  }

  /** `plotStyle` is the handle of the object that every layer must name. */
  layerEntries(plotStyle: string): Tag[][] {
    this.layer('0');
    return [...this.layers.values()].map(({ name, hidden, locked, pen }) => {
      const [[, index], ...exact] = pen ? this.colorTags(pen.rgb) : [[62, FOREGROUND] as const];
      // prettier-ignore
      return [
        [2, name], [70, locked ? LOCKED : 0], [62, hidden ? -index : index], ...exact,
        [6, pen?.lineType ?? CONTINUOUS], [370, pen?.weight ?? DEFAULT_WEIGHT], [390, plotStyle],
      ];
    });
  }

  lineTypeEntries(): Tag[][] {
    return [...BUILT_IN_LINE_TYPES.map((name) => lineTypeTags(name, [], 0)), ...this.lineTypes.values()];
  }

  textStyleEntries(): Tag[][] {
    return [textStyleTags('Standard', 'Arial', false, false), ...this.textStyles.values()];
  }
}

function lineTypeTags(name: string, elements: Tag[], period: number): Tag[] {
  return [[2, name], [70, 0], [3, ''], [72, 65], [73, elements.length / 2], [40, period], ...elements];
}

function textStyleTags(name: string, family: string, bold: boolean, italic: boolean): Tag[] {
  const file = FAMILY_OF_FILE.find(([, known]) => known === family)?.[0] ?? family;
  // prettier-ignore
  return [
    [2, name], [70, 0], [40, 0], [41, 1], [50, 0], [71, 0], [42, 1], [3, `${file}.ttf`], [4, ''],
    [1001, 'ACAD'], [1000, family], [1071, (bold ? BOLD_FLAG : 0) | (italic ? ITALIC_FLAG : 0)],
  ];
}
