import { InputError } from '../../../base/errors';
import { parseNumbers } from '../../../editor/lengths/parse-numbers';
import { layOutSheets, PAPER_NAMES, PAPERS, type PrintSettings, type SheetLayout } from '../../../formats/sheets';
import { EMPTY_BOX, heightOf, widthOf, type Box } from '../../../geometry/box';
import { TextModel } from '../../core/text-model';
import { colors } from '../../core/theme';
import type { Child, View } from '../../core/view';
import { column, complaint, formRow, label, row } from '../../widgets/basic';
import { choiceRow, optionsOf, radioGroup } from '../../widgets/radio-group';
import { textField } from '../../widgets/text-field';
import { BasicDialog } from '../basic-dialog';
import { printPreview, sheetCount } from './print-preview';

const AREAS = { page: 'Page', drawing: 'Whole drawing' };

/** With no `file`, it goes to the printer. */
export type PrintRequest = PrintSettings & {
  readonly area: PrintArea;
  readonly file?: string;
  readonly format?: 'pdf' | 'idraw';
};

export type PrintArea = keyof typeof AREAS;

export interface PrintSubject {
  /** What the page cuts off, if anything. */
  readonly offPageWarning?: string;
  /** Throws an `InputError` if the area holds nothing. */
  boxOf(area: PrintArea): Box;
  pictureOf?(box: Box): Promise<ImageBitmap>;
}

/** The sheet settings, as the user left them. */
class Form {
  paper: PrintSettings['paper'];
  orientation: PrintSettings['orientation'];
  scaling: PrintSettings['scaling'] = 'fit';
  readonly columns = new TextModel('2');
  readonly rows = new TextModel('2');
  readonly overlap = new TextModel('0');

  /** It starts on the paper that the page has the size of, or else on A4. */
  constructor(page: Box) {
    const [short, long] = [widthOf(page), heightOf(page)].sort((a, b) => a - b);
    const fits = (name: typeof this.paper): boolean =>
      Math.hypot(PAPERS[name].width - short, PAPERS[name].height - long) < 4;
    this.paper = PAPER_NAMES.find(fits) ?? 'A4';
    this.orientation = widthOf(page) > heightOf(page) ? 'landscape' : 'portrait';
  }

  /** Throws an `InputError` if a field that counts makes no sense. */
  get settings(): PrintSettings {
    const { paper, orientation, scaling } = this;
    const [columns, rows] = [this.columns, this.rows].map(({ text }) =>
      scaling === 'tile' ? parseNumbers(text, 1)[0] : 1,
    );
    const [overlap] = scaling === 'fit' ? [0] : parseNumbers(this.overlap.text || '0', 1, 'mm');
    return { paper, orientation, scaling, columns, rows, overlap };
  }
}

/** What the dialog remembers between uses. A printer and a file share the sheet settings. */
export class PrintMemory {
  toPrinter = true;
  area: PrintArea = 'page';
  format: 'pdf' | 'idraw' = 'pdf';
  readonly fileName: TextModel;
  readonly form: Form;

  constructor(name: string, page: Box) {
    this.fileName = new TextModel(`${name}.pdf`);
    this.form = new Form(page);
  }
}

const EXTENSION = { pdf: '.pdf', idraw: '.ps' } as const;

export class PrintDialog extends BasicDialog<PrintRequest | undefined> {
  protected override width = 720;
  private readonly pictures = new Map<PrintArea, ImageBitmap | undefined>();
  private refusal = '';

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
    this.refusal = '';
    this.editor?.update();
  }

  cancel(): void {
    this.finish(undefined);
  }

  protected interior(room: number): Child[] {
    const { box = EMPTY_BOX, layout, problem } = this.attempt();
    const picture = layout && this.pictureOf(box);
    const count = label(sheetCount(layout), { color: colors.muted, align: 0.5, id: 'sheets' });
    const preview = room >= this.width && column(6, printPreview(250, box, layout, picture), count);
    const form = {
      ...column(6, ...this.destinationRows(), ...this.sheetRows()),
      grow: true,
      shrink: true,
      height: preview ? 304 : undefined,
    };
    return [
      row(18, form, preview),
      complaint(problem || this.refusal || this.cutOff()),
      this.buttons(this.toPrinter ? 'Print' : 'Save'),
    ];
  }

  protected override accept(): void {
    if (this.attempt().problem) return;
    const { area, format, fileName } = this.memory;
    const name = fileName.text.trim();
    if (this.toPrinter) return this.finish({ ...this.form.settings, area });
    if (name === '') {
      this.refusal = 'Enter a name for the file.';
      return this.focusOn('File name');
    }
    const file = name.toLowerCase().endsWith(EXTENSION[format]) ? name : name + EXTENSION[format];
    this.finish({ ...this.form.settings, area, file, format });
  }

  private get form(): Form {
    return this.memory.form;
  }

  private cutOff(): string {
    const { offPageWarning } = this.subject;
    return offPageWarning && this.memory.area === 'page' ? `${offPageWarning} Choose Whole drawing to print all.` : '';
  }

  /** Each area is painted once, when it is first shown. */
  private pictureOf(box: Box): ImageBitmap | undefined {
    const { area } = this.memory;
    if (this.pictures.has(area)) return this.pictures.get(area);
    this.pictures.set(area, undefined);
    void this.subject.pictureOf?.(box).then((picture) => {
      this.pictures.set(area, picture);
      this.editor?.update();
    });
    return undefined;
  }

  private attempt(): { box?: Box; layout?: SheetLayout; problem: string } {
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
      choiceRow<boolean>('Print to', modes, this.toPrinter, (value) => (this.toPrinter = value)),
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
    const [times, millimeters] = ['×', 'mm'].map((text) => label(text, { color: colors.muted }));
    const field = (name: string, text: TextModel): View => textField(name, text, { width: 56 });
    const paper = { id: 'paper', name: 'Paper', options: papers, value: form.paper };
    return [
      choiceRow('Area', optionsOf(AREAS), memory.area, (value) => (memory.area = value)),
      formRow('Paper', radioGroup({ ...paper, choose: (value) => (form.paper = value) }, 5, 64)),
      choiceRow('Orientation', orientations, form.orientation, (value) => (form.orientation = value)),
      choiceRow('Size', scalings, form.scaling, (value) => (form.scaling = value)),
      form.scaling === 'tile' && formRow('Sheets', field('Columns', form.columns), times, field('Rows', form.rows)),
      form.scaling !== 'fit' && formRow('Overlap', field('Overlap', form.overlap), millimeters),
    ];
  }
}
