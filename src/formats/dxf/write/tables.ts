import { getOrCreate } from '../../../base/maps';
import type { Font } from '../../../model/kinds/text';
import { FOREGROUND, indexedColor, nearestIndex, trueColor } from '../colors';
import { LAYER_LOCKED } from '../constants';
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
  /** The pen of the layer's first entity. Entities that match it are drawn "by layer". */
  pen?: WrittenPen;
}

interface NamedEntry {
  readonly name: string;
  readonly tags: Tag[];
}

export const CONTINUOUS = 'Continuous';
export const DEFAULT_WEIGHT = -3;

const BUILT_IN_LINE_TYPES = ['ByBlock', 'ByLayer', CONTINUOUS];
const GENERIC_FAMILIES: Readonly<Record<string, string>> = { serif: 'Times New Roman', monospace: 'Courier New' };

/** The layers, line types and text styles that the entities ask for. */
export class SymbolTables {
  private readonly layers = new Map<string, LayerEntry>();
  private readonly layerNames = new Names();
  private readonly lineTypes = new Map<string, NamedEntry>();
  private readonly textStyles = new Map<string, NamedEntry>();
  private readonly styleNames = new Names(['Standard']);
  private readonly colors = new Map<number, { index: number; exactTags: Tag[] }>();

  addLayer(wantedName: string, hidden = false, locked = false): LayerEntry {
    const layer = { name: this.layerNames.claim(wantedName), hidden, locked };
    this.layers.set(layer.name.toUpperCase(), layer);
    return layer;
  }

  layer(name: string): LayerEntry {
    return this.layers.get(Names.legal(name).toUpperCase()) ?? this.addLayer(name);
  }

  /** Programs that know only the index get the nearest colour in it. */
  colorTags(rgb: number): Tag[] {
    const { index, exactTags } = this.color(rgb);
    return [[62, index], ...exactTags];
  }

  /** `exactTags` give the true colour, and are empty where the index is exact already. */
  private color(rgb: number): { index: number; exactTags: Tag[] } {
    return getOrCreate(this.colors, rgb, () => {
      const index = nearestIndex(rgb);
      const exactTags: Tag[] = indexedColor(index) === trueColor(rgb) ? [] : [[420, rgb]];
      return { index, exactTags };
    });
  }

  /** Returns the name of a line type with these dashes. `lengths` are in drawing units, with gaps below 0. */
  lineType(lengths: readonly number[]): string {
    if (lengths.length === 0) return CONTINUOUS;
    const period = lengths.reduce((sum, length) => sum + Math.abs(length), 0);
    const elements = lengths.flatMap((length): Tag[] => [
      [49, length],
      [74, 0],
    ]);
    const entry = getOrCreate(this.lineTypes, tagText(elements), () => {
      const name = `DASHES_${this.lineTypes.size + 1}`;
      return { name, tags: lineTypeTags(name, elements, period) };
    });
    return entry.name;
  }

  /** Returns the name of a text style with this font. */
  textStyle({ family: families, weight = 400, italic }: Font): string {
    const first = families.split(',')[0].replace(/["']/g, '').trim();
    const isGeneric = /^(serif|sans-serif|monospace|cursive|fantasy|system-ui)$/.test(first);
    const family = Names.legal(isGeneric ? (GENERIC_FAMILIES[first] ?? 'Arial') : first);
    const bold = weight >= 600;
    const key = `${family}${bold ? ' Bold' : ''}${italic ? ' Italic' : ''}`;
    const entry = getOrCreate(this.textStyles, key, () => {
      const name = this.styleNames.claim(key);
      return { name, tags: textStyleTags(name, family, bold, !!italic) };
    });
    return entry.name;
  }

  /** `plotStyle` is the handle of the object that every layer must name. */
  layerEntries(plotStyle: string): Tag[][] {
    // Every file must have a layer 0.
    this.layer('0');
    return [...this.layers.values()].map(({ name, hidden, locked, pen }) => {
      const { index, exactTags } = pen ? this.color(pen.rgb) : { index: FOREGROUND, exactTags: [] };
      // A negative colour index switches the layer off.
      // prettier-ignore
      return [
        [2, name], [70, locked ? LAYER_LOCKED : 0], [62, hidden ? -index : index], ...exactTags,
        [6, pen?.lineType ?? CONTINUOUS], [370, pen?.weight ?? DEFAULT_WEIGHT], [390, plotStyle],
      ];
    });
  }

  lineTypeEntries(): Tag[][] {
    const builtIn = BUILT_IN_LINE_TYPES.map((name) => lineTypeTags(name, [], 0));
    return [...builtIn, ...Array.from(this.lineTypes.values(), ({ tags }) => tags)];
  }

  textStyleEntries(): Tag[][] {
    return [
      textStyleTags('Standard', 'Arial', false, false),
      ...Array.from(this.textStyles.values(), ({ tags }) => tags),
    ];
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
