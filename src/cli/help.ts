import { FORMATS } from '../formats';
import { PAPER_NAMES } from '../formats/sheets';
import { DEFAULT_PORT } from './server/serve';

export function extensionsWith(ability: 'reader' | 'writer'): string {
  return FORMATS.flatMap((format) => (format[ability] ? format.extensions[0] : [])).join(' ');
}

export const HELP = `Usage:
  plumbdraw [FILE]           Serve the editor on 127.0.0.1, with FILE open
  plumbdraw convert IN OUT   Convert a drawing; OUT's extension picks the format
  plumbdraw info FILE        Count a drawing's shapes and measure it
  plumbdraw --help | --version

Reads   ${extensionsWith('reader')}
Writes  ${extensionsWith('writer')}

Serving:
  --port N             Port to use (default ${DEFAULT_PORT}; 0 for any free one)
  --no-open            Do not open the browser

Converting:
  --area AREA          page (the default), or drawing for all shapes, on the page or off it

Converting to PNG, PDF or SVG:
  --background COLOR   A CSS colour behind the drawing

Converting to PNG or PDF:
  --scale N            Enlarge or shrink by this factor

Converting to PNG:
  --width N            Width in pixels
  --height N           Height in pixels

Converting to PDF or PostScript (without these, one page of the drawing's own size):
  --paper NAME         ${PAPER_NAMES.join(', ')} (default A4)
  --landscape          Turn the paper on its side
  --fit                Scale to one sheet, instead of printing at actual size
  --tile CxR           Scale to C columns and R rows of sheets, such as 3x2
  --overlap LENGTH     Repeat this much on neighbouring sheets, such as 10mm

Info:
  --json               Print {"shapes", "bounds", "warnings"}`;
