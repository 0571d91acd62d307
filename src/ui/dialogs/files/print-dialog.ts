import { InputError } from '../../../base/errors';
import { parseNumbers } from '../../../editor/lengths/parse-numbers';
import { layOutSheets, PAPER_NAMES, PAPERS, type PrintSettings, type SheetLayout } from '../../../formats/sheets';
import { EMPTY_BOX, heightOf, widthOf, type Box } from '../../../geometry/box';
import { TextModel } from '../../core/text-model';
import { colors } from '../../core/theme';
import type { Child, View } from '../../core/view';
import { column, errorMessage, formRow, label, row } from '../../widgets/basic';
import { choiceRow, optionsOf, radioGroup } from '../../widgets/radio-group';
import { textField } from '../../widgets/text-field';
import { BasicDialog } from '../basic-dialog';
import { printPreview, sheetCount } from './print-preview';

const AREAS = { page: 'Page', drawing: 'Whole drawing' };
/** A page that is within this many pixels of a paper's size counts as being of that size. */
const PAPER_TOLERANCE = 4;

/** The dialog's answer. A request with no `file` goes to the printer. */
export type PrintRequest = PrintSettings & {
  readonly area: PrintArea;
  readonly file?: string;
  readonly format?: 'pdf' | 'idraw';
};

export type PrintArea = keyof typeof AREAS;

export interface PrintSubject {
  /** Says what the page cuts off, if anything. */
  readonly offPageWarning?: string;
  /** Throws an `InputError` if the area holds nothing. */
  boxOf(area: PrintArea): Box;
  paintPreview?(box: Box): Promise<ImageBitmap>;
}

/** The sheet settings, as the user left them. */
class SheetForm {
  paper: PrintSettings['paper'];
  orientation: PrintSettings['orientation'];
  scaling: PrintSettings['scaling'] = 'fit';
  readonly columns = new TextModel('2');
  readonly rows = new TextModel('2');
  readonly overlap = new TextModel('0');

  /** The form starts with the paper that the page has the size of, or else with A4. */
  constructor(page: Box) {
    const short = Math.min(widthOf(page), heightOf(page));
    const long = Math.max(widthOf(page), heightOf(page));
    const fits = (name: typeof this.paper): boolean =>
      Math.hypot(PAPERS[name].width - short, PAPERS[name].height - long) < PAPER_TOLERANCE;
    this.paper = PAPER_NAMES.find(fits) ?? 'A4';
    this.orientation = widthOf(page) > heightOf(page) ? 'landscape' : 'portrait';
  }

  /** Throws an `InputError` if a field that the chosen scaling uses is not valid. */
  get settings(): PrintSettings {
    const { paper, orientation, scaling } = this;
    const isTiled = scaling === 'tile';
    const columns = isTiled ? parseNumbers(this.columns.text, 1)[0] : 1;
    const rows = isTiled ? parseNumbers(this.rows.text, 1)[0] : 1;
    const overlap = scaling === 'fit' ? 0 : parseNumbers(this.overlap.text || '0', 1, 'mm')[0];
    return { paper, orientation, scaling, columns, rows, overlap };
  }
}

/** What the dialog remembers between uses. A printer and a file share the sheet settings. */
export class PrintMemory {
  toPrinter = true;
  area: PrintArea = 'page';
  format: 'pdf' | 'idraw' = 'pdf';
  readonly fileName: TextModel;
  readonly form: SheetForm;

  constructor(name: string, page: Box) {
    this.fileName = new TextModel(`${name}.pdf`);
    this.form = new SheetForm(page);
  }
}

const EXTENSION = { pdf: '.pdf', idraw: '.ps' } as const;

export class PrintDialog extends BasicDialog<PrintRequest | undefined> {
  protected override width = 720;
  private readonly previewImages = new Map<PrintArea, ImageBitmap | undefined>();
  private nameProblem = '';

  constructor(
    private readonly subject: PrintSubject,
    private readonly memory: PrintMemory,
  ) {
    super('Print');
  }

  get toPrinter(): boolean {
    return this.memory.toPrinter;
  }

  set toPrinter(toPrinter: boolean) {
    this.memory.toPrinter = toPrinter;
    this.memory.fileName.selectAll();
    this.nameProblem = '';
    this.editor?.update();
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(maxWidth: number): Child[] {
    const { box = EMPTY_BOX, layout, problem } = this.evaluate();
    const image = layout && this.previewImage(box);
    const count = label(sheetCount(layout), { color: colors.muted, align: 0.5, id: 'sheets' });
    const preview = maxWidth >= this.width && column(6, printPreview(250, box, layout, image), count);
    const form = {
      ...column(6, ...this.destinationRows(), ...this.sheetRows()),
      grow: true,
      shrink: true,
      height: preview ? 304 : undefined,
    };
    return [
      row(18, form, preview),
      errorMessage(problem || this.nameProblem || this.cutOffWarning()),
      this.buttons(this.toPrinter ? 'Print' : 'Save'),
    ];
  }

  protected override accept(): void {
    if (this.evaluate().problem) return;
    const { area, format, fileName } = this.memory;
    const name = fileName.text.trim();
    if (this.toPrinter) return this.finish({ ...this.form.settings, area });
    if (name === '') {
      this.nameProblem = 'Enter a name for the file.';
      return this.focusOn('File name');
    }
    const file = name.toLowerCase().endsWith(EXTENSION[format]) ? name : name + EXTENSION[format];
    this.finish({ ...this.form.settings, area, file, format });
  }

  private get form(): SheetForm {
    return this.memory.form;
  }

  private cutOffWarning(): string {
    const { offPageWarning } = this.subject;
    return offPageWarning && this.memory.area === 'page' ? `${offPageWarning} Choose Whole drawing to print all.` : '';
  }

  /** Returns `undefined` until the image is ready. Each area is painted once, when it is first shown. */
  private previewImage(box: Box): ImageBitmap | undefined {
    const { area } = this.memory;
    if (this.previewImages.has(area)) return this.previewImages.get(area);
    this.previewImages.set(area, undefined);
    void this.subject.paintPreview?.(box).then((image) => {
      this.previewImages.set(area, image);
      this.editor?.update();
    });
    return undefined;
  }

  /** Lays out the sheets for the current settings, or says what is wrong with them. */
  private evaluate(): { box?: Box; layout?: SheetLayout; problem: string } {
    try {
      const box = this.subject.boxOf(this.memory.area);
      return { box, layout: layOutSheets(box, this.form.settings), problem: '' };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { problem: error.message };
    }
  }

  private destinationRows(): Child[] {
    const { memory } = this;
    const chooseFormat = (format: PrintMemory['format']): void => {
      memory.format = format;
      memory.fileName.set(memory.fileName.text.replace(/\.(pdf|ps)$/i, EXTENSION[format]));
    };
    const modes = [
      [true, 'Printer'],
      [false, 'File'],
    ] as const;
    return [
      choiceRow<boolean>('Print to', modes, this.toPrinter, (value) => {
        this.toPrinter = value;
      }),
      !this.toPrinter && formRow('Name', textField('File name', memory.fileName)),
      !this.toPrinter &&
        choiceRow('Format', optionsOf({ pdf: 'PDF', idraw: 'PostScript' }), memory.format, chooseFormat),
    ];
  }

  private sheetRows(): Child[] {
    const { form, memory } = this;
    const papers = PAPER_NAMES.map((name) => [name, name] as const);
    const orientations = optionsOf({ portrait: 'Portrait', landscape: 'Landscape' });
    const scalings = optionsOf({ actual: 'Actual size', fit: 'Fit to sheet', tile: 'Tiled' });
    const times = label('×', { color: colors.muted });
    const millimeters = label('mm', { color: colors.muted });
    const field = (name: string, text: TextModel): View => textField(name, text, { width: 56 });
    const choosePaper = (value: SheetForm['paper']): void => {
      form.paper = value;
    };
    const paper = { id: 'paper', name: 'Paper', options: papers, value: form.paper, choose: choosePaper };
    return [
      choiceRow('Area', optionsOf(AREAS), memory.area, (value) => {
        memory.area = value;
      }),
      formRow('Paper', radioGroup(paper, 5, 64)),
      choiceRow('Orientation', orientations, form.orientation, (value) => {
        form.orientation = value;
      }),
      choiceRow('Size', scalings, form.scaling, (value) => {
        form.scaling = value;
      }),
      form.scaling === 'tile' && formRow('Sheets', field('Columns', form.columns), times, field('Rows', form.rows)),
      form.scaling !== 'fit' && formRow('Overlap', field('Overlap', form.overlap), millimeters),
    ];
  }
}
