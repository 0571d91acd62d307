import { heightOf, widthOf, type Box } from '../../geometry/box';
import { InputError } from '../../drawing/limits';
import { layOutSheets, PAPER_NAMES, PAPERS, type PrintSettings, type SheetLayout } from '../../formats/sheets';
import { parseNumbers } from '../../editor/parse-numbers';
import { choiceRow, optionsOf, radioGroup } from '../radio-group';
import { textField } from '../text-field';
import { TextModel } from '../text-model';
import { colors } from '../theme';
import type { Child, View } from '../view';
import { column, complaint, formRow, label, row } from '../widgets';
import { BasicDialog } from './basic-dialog';
import { printPreview, sheetCount } from './print-preview';

/** With no `file`, it goes to the printer. */
export type PrintRequest = PrintSettings & { readonly file?: string; readonly format?: 'pdf' | 'idraw' };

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
  private picture?: ImageBitmap;
  private refusal = '';

  constructor(
    private readonly page: Box,
    private readonly memory: PrintMemory,
    picture?: Promise<ImageBitmap>,
  ) {
    super('Print');
    void picture?.then((bitmap) => {
      this.picture = bitmap;
      this.editor?.update();
    });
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
    const { layout, problem } = this.attempt();
    const count = label(sheetCount(layout), { color: colors.muted, align: 0.5, id: 'sheets' });
    const preview = room >= this.width && column(6, printPreview(250, this.page, layout, this.picture), count);
    const form = {
      ...column(6, ...this.destinationRows(), ...this.sheetRows()),
      grow: true,
      shrink: true,
      height: preview ? 274 : undefined,
    };
    return [
      row(18, form, preview),
      complaint(problem || this.refusal),
      this.buttons(this.toPrinter ? 'Print' : 'Save'),
    ];
  }

  protected override accept(): void {
    if (this.attempt().problem) return;
    const { format, fileName } = this.memory;
    const name = fileName.text.trim();
    if (this.toPrinter) return this.finish(this.form.settings);
    if (name === '') {
      this.refusal = 'Enter a name for the file.';
      return this.focusOn('File name');
    }
    const file = name.toLowerCase().endsWith(EXTENSION[format]) ? name : name + EXTENSION[format];
    this.finish({ ...this.form.settings, file, format });
  }

  private get form(): Form {
    return this.memory.form;
  }

  private attempt(): { layout?: SheetLayout; problem: string } {
    try {
      return { layout: layOutSheets(this.page, this.form.settings), problem: '' };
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
    const { form } = this;
    const papers = PAPER_NAMES.map((name) => [name, name] as const);
    const orientations = optionsOf({ portrait: 'Portrait', landscape: 'Landscape' });
    const scalings = optionsOf({ actual: 'Actual size', fit: 'Fit to sheet', tile: 'Tiled' });
    const [times, millimetres] = ['×', 'mm'].map((text) => label(text, { color: colors.muted }));
    const field = (name: string, text: TextModel): View => textField(name, text, { width: 56 });
    const paper = { id: 'paper', name: 'Paper', options: papers, value: form.paper };
    return [
      formRow('Paper', radioGroup({ ...paper, choose: (value) => (form.paper = value) }, 5, 64)),
      choiceRow('Orientation', orientations, form.orientation, (value) => (form.orientation = value)),
      choiceRow('Size', scalings, form.scaling, (value) => (form.scaling = value)),
      form.scaling === 'tile' && formRow('Sheets', field('Columns', form.columns), times, field('Rows', form.rows)),
      form.scaling !== 'fit' && formRow('Overlap', field('Overlap', form.overlap), millimetres),
    ];
  }
}
