import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../src/base/errors';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { encodeFile, type StoredDrawing } from '../../../../src/formats/plumb/container';
import { store } from '../../../../src/formats/plumb/write';
import { Drawing } from '../../../../src/model/drawing';
import { KIND_CODE } from '../../../../src/model/kinds';
import { ROOT_ID, type ShapeTree } from '../../../../src/model/shape';
import { drawingOf, SAMPLE_SHAPES, SAMPLE_PAGE } from './sample';

const sample = (): StoredDrawing => store(drawingOf(SAMPLE_SHAPES, SAMPLE_PAGE));
const bytes = new Uint8Array(await encodeFile(sample()).arrayBuffer());

async function open(content: BlobPart): Promise<Drawing> {
  return Drawing.from((await readDrawing(new Blob([content]), 'plan.plumb')).data);
}

describe('each fault of the file has its own message', () => {
  it.each([
    ['another kind of file', 'Dear Sir or Madam, this is a letter.', /^This is not a Plumbdraw drawing/],
    ['a newer version', bytes.with(8, 2), /newer Plumbdraw \(format version 2;/],
    ['a changed byte', bytes.with(100, bytes[100] ^ 1), /damaged: its content does not match its checksum/],
    ['a changed count', bytes.with(23, 0xff), /damaged: its header does not add up/],
    ['extra bytes', Uint8Array.of(...bytes, 0), /damaged: there are extra bytes/],
    ['converted line ends', bytes.filter((byte) => byte !== 0x0d), /damaged: its line ends were changed/],
  ])('%s', (_, content, message) => expect(open(content)).rejects.toThrow(message));

  it('a cut at any place', async () => {
    for (let length = 1; length < bytes.length; length += length < 50 ? 1 : 37) {
      await expect(open(bytes.slice(0, length))).rejects.toThrow(/^The file is truncated/);
    }
  });

  it('no changed byte goes unnoticed', async () => {
    for (let at = 0; at < bytes.length; at += at < 50 ? 1 : 7) {
      await expect(open(bytes.with(at, bytes[at] ^ 0x10))).rejects.toThrow(InputError);
    }
  });
});

describe('a file with a true checksum is still not trusted', () => {
  const itemOf = (stored: StoredDrawing, kind: keyof typeof KIND_CODE): number => stored.kind.indexOf(KIND_CODE[kind]);

  it.each<[string, (stored: StoredDrawing) => unknown, RegExp]>([
    ['a repeated id', ({ id }) => id.set([id[0]], 1), /no id of its own/],
    ['the id of the root', ({ id }) => id.set([0]), /no id of its own/],
    ['a child of a rectangle', ({ depth }) => depth.set([1], 1), /not a group/],
    ['an unknown kind', ({ kind }) => kind.set([200]), /kind of shape from a newer Plumbdraw/],
    ['NaN', ({ frame }) => frame.set([NaN]), /not a finite number/],
    ['an infinite transform', ({ matrices }) => matrices.set([Infinity], 4), /not a finite number/],
    ['transforms that add up', ({ matrices }) => matrices.fill(1e7), /coordinate or scale is over/],
    ['a missing transform', ({ transformed }) => transformed.set([1]), /transform/],
    ['a far point', ({ numbers }) => numbers.set([1e13]), /coordinate or scale is over/],
    ['a missing style', ({ style }) => style.set([999]), /value that it does not have/],
    ['a missing list', ({ detail }) => detail.set([999]), /list that it does not have/],
    ['overlapping lists', ({ listEnds }) => listEnds.reverse(), /lists do not fit/],
    ['points as a path', (stored) => stored.kind.set([KIND_CODE.path], itemOf(stored, 'polygon')), /path is malformed/],
    [
      'a style as a text',
      (stored) => stored.detail.set([stored.style[0]], itemOf(stored, 'text')),
      /text has no valid/,
    ],
  ])('%s', async (_, damage, message) => {
    const stored = sample();
    damage(stored);
    await expect(open(encodeFile(stored))).rejects.toThrow(message);
  });

  /** A file of one polyline, whose style is the last of `values`. */
  function styled(values: string[], vertices = 2): Blob {
    const stored = store(drawingOf([{ geometry: { kind: 'polyline', points: new Float64Array(2 * vertices) } }]));
    return encodeFile({ ...stored, style: Uint32Array.of(values.length), lines: [stored.lines[0], ...values] });
  }

  /** Values 1 to `count`, each made from a reference to the one before. */
  function chain(count: number, first: string, next: (earlier: string) => string): string[] {
    return Array.from({ length: count }, (_, i) => (i === 0 ? first : next(`{"$":${i}}`)));
  }

  const EMPTY_CLIP = '{"type":"clip","content":[]}';
  const clipped = (clip: string): string => `{"geometry":{"kind":"group"},"style":{"clip":${clip}}}`;
  const doubling = chain(40, EMPTY_CLIP, (clip) => `{"type":"clip","content":[${clipped(clip)},${clipped(clip)}]}`);
  const dotted = (marker: string): string =>
    `{"type":"marker","orient":0,"content":[{"geometry":{"kind":"polyline","points":{"#":1}},"style":{"markerMid":${marker}}}]}`;
  const image = (url: string): string =>
    `{"geometry":{"kind":"image","x":0,"y":0,"width":1,"height":1,"source":{"type":"image","url":"${url}"}}}`;

  it.each<[string, string[], RegExp]>([
    ['broken JSON', ['{"fill":'], /not JSON/],
    ['an array', ['[]'], /not an object/],
    ['a bare reference', ['{"$":1}'], /not an object/],
    ['a reference to itself', ['{"clip":{"$":1}}'], /does not come before it/],
    ['a reference by name', ['{"clip":{"$":"length"}}'], /reference is malformed/],
    ['an overflowing number', ['{"unknown":1e999}'], /not finite/],
    ['a colour that is not one', ['{"fill":"url(http://example.invalid/a)"}'], /style has no valid fill/],
    ['a remote image', [`{"clip":{"type":"clip","content":[${image('http://example.invalid/a')}]}}`], /valid clip/],
    ['deep arrays', [`{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}`], /depth of nested/],
    [
      'a long chain',
      chain(2000, EMPTY_CLIP, (clip) => `{"type":"clip","content":[],"clip":${clip}}`),
      /depth of nested/,
    ],
    ['clips that double', [...doubling, '{"clip":{"$":40}}'], /expansion of one shape/],
    ['markers on markers', chain(6, '{"type":"marker","orient":0,"content":[]}', dotted), /expansion of one shape/],
  ])('%s', (_, values, message) => expect(open(styled(values, 100))).rejects.toThrow(message));

  it('follows references however their JSON is spelled', async () => {
    const drawing = await open(styled(['{"unused":1}', EMPTY_CLIP, '{ "clip": { "\\u0024": 2.0 } }']));
    const saved = await open((await writeDrawing(drawing, 'plumb')).blob);
    expect(saved.shapeTree(saved.children()[0]).style).toEqual({ clip: { type: 'clip', content: [] } });
  });

  it('refuses groups nested too deep', async () => {
    const stored = store(drawingOf(Array<ShapeTree>(300).fill({ geometry: { kind: 'group' } })));
    const file = encodeFile({ ...stored, depth: stored.depth.map((_, i) => i) });
    await expect(open(file)).rejects.toThrow(/depth of nested groups/);
  });

  it('gives a usable drawing or a clear error for any mutation', async () => {
    const columns = Object.keys(sample()) as (keyof StoredDrawing)[];
    const numbers = fc.oneof(fc.nat(16), fc.double());
    const tokens = fc.constantFrom('null', '[]', '{}', '-1', '1e300', '""', 'true', '{"$":1}', '{"#":1}', '{"#":3}');
    const mutation = fc.tuple(fc.oneof(fc.constantFrom(...columns), fc.constant('lines')), fc.nat(), numbers, tokens);
    let opened = 0;
    const property = fc.asyncProperty(mutation, async ([column, at, number, token]) => {
      const stored = sample();
      let { lines } = stored;
      if (column === 'lines') {
        const text = lines.join('\n');
        const leaves = [...text.matchAll(/(?<=[:,[])("[^"]*"(?!:)|[-\d.]+|\{"[$#]":\d+\})/g)];
        const { 0: leaf, index } = leaves[at % leaves.length];
        lines = (text.slice(0, index) + token + text.slice(index + leaf.length)).split('\n');
      } else {
        stored[column][at % stored[column].length] = number;
      }
      const drawing = await open(encodeFile({ ...stored, lines })).catch((error: unknown) => {
        expect(error).toBeInstanceOf(InputError);
      });
      if (!drawing) return;
      opened++;
      expect(Object.values(drawing.bounds(ROOT_ID)).every(Number.isFinite)).toBe(true);
      expect((await open((await writeDrawing(drawing, 'plumb')).blob)).count).toBe(drawing.count);
    });
    await fc.assert(property, { seed: 7, numRuns: 600 });
    expect(opened).toBeGreaterThan(50);
  });
});
