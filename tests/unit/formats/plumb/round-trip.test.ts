import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import type { ShapeTree } from '../../../../src/model/shape';
import type { Style } from '../../../../src/model/style';
import { drawingOf, SAMPLE_SHAPES, SAMPLE_PAGE } from './sample';

const FIXTURE = new Uint8Array(readFileSync('tests/fixtures/plumb/version-1.plumb'));

async function save(drawing: Drawing): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await (await writeDrawing(drawing, 'plumb')).blob.arrayBuffer());
}

async function open(bytes: Uint8Array<ArrayBuffer>): Promise<Drawing> {
  return Drawing.from((await readDrawing(new Blob([bytes]), 'known by its content')).data);
}

const shapeTreesOf = (drawing: Drawing): ShapeTree[] => drawing.children().map((id) => drawing.shapeTree(id));

function withDefaults(shapeTree: ShapeTree): ShapeTree {
  const children = shapeTree.children && { children: shapeTree.children.map(withDefaults) };
  return {
    transform: [1, 0, 0, 1, 0, 0],
    style: {},
    info: {},
    hidden: false,
    locked: false,
    ...shapeTree,
    ...children,
  };
}

const square: ShapeTree = { geometry: { kind: 'rect', x: 0, y: 0, width: 1, height: 1 } };

describe('the frozen file of version 1', () => {
  it('holds exactly the sample', async () => {
    const drawing = await open(FIXTURE);
    expect(drawing.page).toEqual(SAMPLE_PAGE);
    expect(drawing.children()).toEqual([1, 2, 8, 9, 10, 11, 12, 13]);
    expect(shapeTreesOf(drawing)).toEqual(SAMPLE_SHAPES.map(withDefaults));
  });

  it('is saved again byte for byte', async () => {
    expect(await save(await open(FIXTURE))).toEqual(FIXTURE);
  });
});

describe('saving and opening', () => {
  const number = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  const factor = fc.double({ min: -2, max: 2, noNaN: true });
  const common = {
    transform: fc.option(fc.tuple(factor, factor, factor, factor, number, number), { nil: undefined }),
    style: fc.record({ fill: fc.constantFrom('#000000', '#12345678'), strokeWidth: fc.nat(9) }),
    info: fc.record({ label: fc.string({ unit: 'binary' }) }),
    hidden: fc.boolean(),
    locked: fc.boolean(),
  };
  const geometry = fc.oneof(
    fc.record({ kind: fc.constant('rect'), x: number, y: number, width: number, height: number }),
    fc.record({
      kind: fc.constant('polygon'),
      points: fc.array(fc.tuple(number, number)).map((points) => new Float64Array(points.flat())),
    }),
  );
  const { shapeTree } = fc.letrec<{ shapeTree: ShapeTree }>((tie) => ({
    shapeTree: fc.oneof(
      { maxDepth: 4 },
      fc.record({ ...common, geometry }),
      fc.record({
        ...common,
        geometry: fc.constant({ kind: 'group' }),
        children: fc.array(tie('shapeTree'), { maxLength: 3 }),
      }),
    ),
  }));

  it('gives back any drawing to the bit', async () => {
    const property = fc.asyncProperty(fc.array(shapeTree), async (shapeTrees) => {
      const drawing = drawingOf(shapeTrees);
      const opened = await open(await save(drawing));
      expect(shapeTreesOf(opened)).toEqual(shapeTreesOf(drawing));
      const { id, parent, behind, frame } = drawing.toData().shapes;
      expect(opened.toData().shapes).toMatchObject({ id, parent, behind, frame });
    });
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('leaves no trace of shapes that are gone', async () => {
    const kept = SAMPLE_SHAPES.slice(1);
    const edited = drawingOf([{ ...SAMPLE_SHAPES[0], info: { title: 'secret' } }, ...kept]);
    edited.remove(edited.extract([edited.rowOf(edited.children()[0])]));
    const fresh = new BatchBuilder(undefined, 2);
    for (const shapeTree of kept) fresh.add(shapeTree);
    expect(await save(edited)).toEqual(await save(Drawing.from(fresh.finishDrawing())));
  });

  it('keeps ids, unless they are absurdly sparse', async () => {
    const reopenedIds = async (firstId: number): Promise<number[]> => {
      const builder = new BatchBuilder(undefined, firstId);
      builder.add(square);
      builder.add(square);
      return (await open(await save(Drawing.from(builder.finishDrawing())))).children();
    };
    expect(await reopenedIds(5_000_000)).toEqual([5_000_000, 5_000_001]);
    expect(await reopenedIds(20_000_000)).toEqual([1, 2]);
  });

  it('keeps fields that it does not know, and what they refer to', async () => {
    const style = { glow: { type: 'glow', rays: Float64Array.of(1, 2, 3) } } as Style;
    const opened = await open(await save(await open(await save(drawingOf([{ ...square, style }])))));
    expect(shapeTreesOf(opened)[0].style).toEqual(style);
  });

  it('handles more text than one piece', async () => {
    const shapeTrees = ['é', '図', 'x'].map((letter) => ({ ...square, info: { title: letter.repeat(700_000) } }));
    expect(shapeTreesOf(await open(await save(drawingOf(shapeTrees))))).toEqual(shapeTrees.map(withDefaults));
  });

  it('refuses to write a file that could not be opened', async () => {
    const drawing = drawingOf([{ ...square, style: { fill: 'reddish' } }]);
    await expect(save(drawing)).rejects.toThrow('The drawing cannot be saved: a style has no valid fill.');
  });
});
