import { describe, expect, test } from 'vitest';
import { parseXml } from '../../../../src/formats/svg/xml/parse';
import { open, svg } from './helpers';

/** A file with `line` as its second line, and many after it. */
function around(line: string): string {
  return svg(`\n${line}\n${'<circle r="1" style="fill:red;"/>\n'.repeat(50)}`);
}

describe('a value that cannot be read gives a warning with its line', () => {
  const square = '<rect width="5" height="5"';
  test.each([
    ['<rect width="80,5" height="5"/>', 'width="80,5"'],
    ['<rect width="-8" height="5"/>', 'width="-8"'],
    [`${square} x="NaN"/>`, 'x="NaN"'],
    ['<circle r="5 px"/>', 'r="5 px"'],
    ['<line x2="undefined"/>', 'x2="undefined"'],
    ['<polygon points="0,0 5,5 9,NaN"/>', 'points="0,0 5,5 9,NaN"'],
    ['<polyline points="0,0 5,5 9"/>', 'points="0,0 5,5 9"'],
    ['<path d="M0 0L5 5LNaN 3"/>', 'd="M0 0L5 5LNaN 3"'],
    [`${square} transform="translate(3;4)"/>`, 'transform="translate(3;4)"'],
    [`${square} style="transform:spin(3)"/>`, '"transform: spin(3)"'],
    [`${square} fill="#12"/>`, 'fill="#12"'],
    [`${square} opacity="0,5"/>`, 'opacity="0,5"'],
    [`${square} display="non"/>`, 'display="non"'],
    [`${square} style="stroke-width:1,5"/>`, '"stroke-width: 1,5"'],
    [`${square} style="fill red"/>`, '"style: fill red"'],
    [`<style>rect { stroke: blu }</style>${square}/>`, '"stroke: blu"'],
    ['<text x="1 two">a</text>', 'x="1 two"'],
    ['<text style="font:bold">a</text>', '"font: bold"'],
    ['<svg viewBox="0 0 5"/>', 'viewBox="0 0 5"'],
    [`<linearGradient id="g"><stop offset="0,5"/></linearGradient>${square} fill="url(#g)"/>`, 'offset="0,5"'],
    [`<filter id="f"><feGaussianBlur stdDeviation="x"/></filter>${square} filter="url(#f)"/>`, 'stdDeviation="x"'],
    [`<mask id="m" maskUnits="user"/>${square} mask="url(#m)"/>`, 'maskUnits="user"'],
  ])('%s', async (line, value) => {
    const { warnings } = await open(around(line));
    expect(warnings).toEqual([expect.stringContaining(`Line 2: ${value} could not be read`)]);
  });

  test('in the size of the page', async () => {
    const { warnings } = await open(svg('', 'width="21,5cm" height="10cm"'));
    expect(warnings).toEqual(['Line 1: width="21,5cm" could not be read, and was ignored.']);
  });

  test('the line is that of the attribute, in a tag of several', async () => {
    const { warnings } = await open(around('<rect\nwidth="5"\nx="?"\nheight="5"\n/>'));
    expect(warnings).toEqual(['Line 4: x="?" could not be read, and its shape may be missing or misplaced.']);
  });

  test('the line is that of the declaration, in a style sheet', async () => {
    const { warnings } = await open(around('<style>\ncircle {\nstroke: blu;\n}</style>'));
    expect(warnings).toEqual(['Line 4: "stroke: blu" could not be read, and was ignored.']);
  });

  test('further lines are named with the first', async () => {
    const { warnings } = await open(around('<circle r="1" fill="rde"/>\n'.repeat(3)));
    expect(warnings).toEqual([
      'Line 2: fill="rde" could not be read, and was ignored. The same goes for fill on lines 3, 4.',
    ]);
  });

  test('unusual values that are right give none', async () => {
    const body = `<rect width="5e0" height=" 50% " rx="auto" transform="" fill="inherit"/>
      <text x="1,2 3em" style="font:italic bold 9px/1.2 serif;;">a</text><path d=""/>`;
    expect((await open(svg(body))).warnings).toEqual([]);
  });
});

describe('malformed XML is refused with its line and cause', () => {
  test.each([
    ['<text>R & D</text>', /line 2, column 9: an ampersand/],
    ['<a href="?a=1&b=2"/>', /line 2, column 14: an ampersand/],
    ['<!-- a & b --><text><![CDATA[&]]>\nR&D</text>', /line 3, column 2: an ampersand/],
    ['<text>a < b</text>', /line 2, column \d+: a less-than sign/],
    ['<text>a <\nb</text>', /line 2: a less-than sign/],
    ['<text>a&nbsp;b</text>', /line 2, column \d+: the entity &nbsp; is not defined/],
    ['<g><text>a</g>', /line 2, column \d+: <\/g> does not match <text>/],
    ['<g>', /<\/svg> does not match <g>, which was opened at line 2/],
    ['<rect x="1/>', /the <rect> tag that starts at line 2/],
    ['<rect x=1/>', /line 2, column \d+: unquoted attribute value/],
    ['<!-- never ended', /line 2: a comment/],
  ])('%s', async (line, message) => {
    await expect(open(around(line))).rejects.toThrow(message);
  });

  test('an ampersand with no semicolon after it anywhere', async () => {
    await expect(open(svg('\n<text>R & D</text>\n\n'))).rejects.toThrow(/line 2, column 9: an ampersand/);
  });

  test('wherever the file is cut into pieces', async () => {
    const text = '<svg><text>&amp;\nR&D &lt;</text></svg>';
    for (let at = 1; at < text.length; at++) {
      async function* pieces(): AsyncGenerator<string> {
        yield* [text.slice(0, at), text.slice(at)];
      }
      await expect(parseXml(pieces())).rejects.toThrow(/line 2, column 2: an ampersand/);
    }
  });
});
