import { formatHex, parse } from 'culori';
import { InputError } from '../../../base/errors';
import { parseNumbers } from '../../../editor/lengths/parse-numbers';
import { EXPORTED_FORMATS } from '../../../formats';
import type { WriterOption } from '../../../formats/format';
import { pngSize } from '../../../formats/png/size';
import { boxAt, fitInto, grow, heightOf, transformBox, widthOf, type Box } from '../../../geometry/box';
import { PIXELS_PER_UNIT, type Unit } from '../../../geometry/units';
import type { Color } from '../../../model/style';
import type { DrawList } from '../../core/draw-list';
import { TextModel } from '../../core/text-model';
import { colors, sizes } from '../../core/theme';
import type { Child, View } from '../../core/view';
import { column, errorMessage, formRow, label, row } from '../../widgets/basic';
import { choiceRow, optionsOf } from '../../widgets/radio-group';
import { textField } from '../../widgets/text-field';
import { BasicDialog } from '../basic-dialog';

const FORMATS = Object.fromEntries(EXPORTED_FORMATS.map(({ id, label }) => [id, label]));
const AREAS = { page: 'Page', drawing: 'Whole drawing', selection: 'Selection' };
const BACKGROUNDS = { transparent: 'Transparent', color: 'Color' };
const MEASURES = { scale: 'Scale', width: 'Width', height: 'Height' };

const PREVIEW_SIZE = 220;
/** A checkerboard stands for transparency. It is light in every theme, as the paper is. */
const CHECKERBOARD = { size: 8, light: '#ffffff', dark: '#e6e8ec' };

export type ExportArea = keyof typeof AREAS;

/** The arguments of `file.export`. */
export type ExportRequest = {
  readonly format: string;
  readonly area: ExportArea;
  readonly background?: Color;
} & { readonly [measure in keyof typeof MEASURES]?: number };

export interface ExportSubject {
  readonly unit: Unit;
  readonly hasSelection: boolean;
  /** Says what the page cuts off, if anything. */
  readonly offPageWarning?: string;
  /** Throws an `InputError` if the area holds nothing. */
  boxOf(area: ExportArea): Box;
  /** Paints the area with no background. It resolves to `undefined` if the area cannot be painted. */
  paintPreview(area: ExportArea): Promise<ImageBitmap | undefined>;
}

/** What the dialog remembers between uses. */
export class ExportMemory {
  format: ExportRequest['format'] = 'svg';
  /** The area when nothing is selected. */
  area: Exclude<ExportArea, 'selection'> = 'page';
  background: keyof typeof BACKGROUNDS = 'transparent';
  measure: keyof typeof MEASURES = 'scale';
  readonly color = new TextModel('#ffffff');
  readonly amounts = { scale: new TextModel('1'), width: new TextModel('2000'), height: new TextModel('2000') };
}

export class ExportDialog extends BasicDialog<ExportRequest | undefined> {
  protected override width = 660;
  private area: ExportArea;
  private readonly previewImages = new Map<ExportArea, ImageBitmap | undefined>();

  constructor(
    private readonly subject: ExportSubject,
    private readonly memory: ExportMemory,
  ) {
    super('Export');
    this.area = subject.hasSelection ? 'selection' : memory.area;
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(maxWidth: number): Child[] {
    const { request, box, size = '', problem = '' } = this.evaluate();
    const isWide = maxWidth >= this.width;
    const caption = label(size, { color: colors.muted, align: 0.5, id: 'size' });
    const preview = column(
      6,
      this.preview(isWide ? PREVIEW_SIZE : PREVIEW_SIZE / 2, box, request?.background),
      caption,
    );
    const form = { ...column(8, ...this.rows(isWide)), grow: true, shrink: true };
    return [
      isWide ? row(18, { ...form, height: PREVIEW_SIZE + 23 }, { ...preview, width: PREVIEW_SIZE }) : form,
      !isWide && preview,
      errorMessage(problem || this.cutOffWarning()),
      this.buttons('Export'),
    ];
  }

  protected override accept(): void {
    const { request } = this.evaluate();
    if (request) this.finish(request);
  }

  private cutOffWarning(): string {
    const { offPageWarning } = this.subject;
    const holdsAll = EXPORTED_FORMATS.some(({ id, holdsOffPage }) => id === this.memory.format && holdsOffPage);
    return offPageWarning && this.area === 'page' && !holdsAll
      ? `${offPageWarning} Choose Whole drawing to keep all.`
      : '';
  }

  private chooseArea(area: ExportArea): void {
    this.area = area;
    if (area !== 'selection') this.memory.area = area;
  }

  private rows(isWide: boolean): Child[] {
    const { memory } = this;
    const { format, background, measure } = memory;
    const areas = optionsOf(AREAS).slice(0, this.subject.hasSelection ? 3 : 2);
    const field = (name: string, text: TextModel, note: string): View =>
      formRow('', textField(name, text, { width: 96 }), label(note, { color: colors.muted }));
    const backgroundRows = [
      choiceRow('Background', optionsOf(BACKGROUNDS), background, (value) => {
        memory.background = value;
      }),
      background === 'color' && field('Background color', memory.color, 'A name or a hex code'),
    ];
    const sizeRows = [
      choiceRow('Size', optionsOf(MEASURES), measure, (value) => {
        memory.measure = value;
      }),
      field(MEASURES[measure], memory.amounts[measure], measure === 'scale' ? '×' : 'pixels'),
    ];
    const chooseFormat = (value: string): void => {
      memory.format = value;
    };
    return [
      choiceRow('Format', optionsOf(FORMATS), format, chooseFormat, isWide ? 5 : 3),
      choiceRow('Area', areas, this.area, (value) => this.chooseArea(value), isWide ? 3 : 2),
      ...(takes(format, 'background') ? backgroundRows : []),
      ...(takes(format, 'width') ? sizeRows : []),
    ];
  }

  /** Makes the request for the current settings, or says what is wrong with them. */
  private evaluate(): { request?: ExportRequest; box?: Box; size?: string; problem?: string } {
    const { area, memory, subject } = this;
    const { format, measure } = memory;
    let box: Box | undefined;
    try {
      box = subject.boxOf(area);
      const isOnColor = memory.background === 'color' && takes(format, 'background');
      const request = isOnColor ? { format, area, background: colorIn(memory.color.text) } : { format, area };
      if (!takes(format, 'width')) return { request, box, size: physicalSize(box, subject.unit) };
      const amount = { [measure]: parseNumbers(memory.amounts[measure].text, 1)[0] };
      const { width, height } = pngSize(box, amount);
      return { request: { ...request, ...amount }, box, size: `${width} × ${height} pixels` };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { box, problem: error.message };
    }
  }

  private preview(height: number, box?: Box, background?: Color): View {
    const image = box && this.previewImage(this.area);
    return {
      height,
      control: { id: 'preview', role: 'img', name: `Preview of the ${this.area}` },
      draw(list, frame) {
        list.box(frame, { fill: colors.desk, radius: sizes.radius });
        if (!box) return;
        const sheet = transformBox(fitInto(box, grow(frame, -12)), box);
        if (background) list.box(sheet, { fill: background });
        else drawCheckerboard(list, sheet);
        if (image) list.image(image, sheet);
        list.box(grow(sheet, 1), { border: colors.border });
      },
    };
  }

  /** Returns `undefined` until the image is ready. Each area is painted once, when it is first shown. */
  private previewImage(area: ExportArea): ImageBitmap | undefined {
    if (this.previewImages.has(area)) return this.previewImages.get(area);
    this.previewImages.set(area, undefined);
    void this.subject.paintPreview(area).then((image) => {
      this.previewImages.set(area, image);
      this.editor?.update();
    });
    return undefined;
  }
}

function takes(format: string, option: WriterOption): boolean {
  return EXPORTED_FORMATS.some(({ id, options }) => id === format && options?.includes(option));
}

function colorIn(text: string): Color {
  const color = parse(text.trim().toLowerCase());
  if (!color) throw new InputError(`“${text}” is not a color. Try “white” or “#f3ead9”.`);
  return formatHex(color);
}

function physicalSize(box: Box, unit: Unit): string {
  const inUnit = (pixels: number): number => Number((pixels / PIXELS_PER_UNIT[unit]).toFixed(2));
  return `${inUnit(widthOf(box))} × ${inUnit(heightOf(box))} ${unit}`;
}

function drawCheckerboard(list: DrawList, box: Box): void {
  const { size, light, dark } = CHECKERBOARD;
  list.box(box, { fill: light });
  list.clipped(box, () => {
    for (let y = 0; y < heightOf(box); y += size) {
      for (let x = y % (2 * size); x < widthOf(box); x += 2 * size) {
        list.box(boxAt(box.left + x, box.top + y, size, size), { fill: dark });
      }
    }
  });
}
