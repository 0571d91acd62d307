import { expect, test } from 'vitest';
import { writeDrawing } from '../../../../src/formats';
import { newText } from '../../../../src/model/text/editing';
import { drawingOf } from '../../support/test-editor';

const geometry = newText(10, 50, { type: 'font', family: 'Helvetica', size: 20 }, 'Hall');

test.each(['dxf', 'idraw'])(
  'in %s, text with only an outline is filled as that outline was painted',
  async (format) => {
    async function written(style) {
      const { blob } = await writeDrawing(drawingOf([{ geometry, style }]), format);
      return blob.text();
    }
    const outlined = await written({ stroke: '#ff0000', strokeOpacity: 0.5, strokeWidth: 0 });
    expect(outlined).toBe(await written({ fill: '#ff0000', fillOpacity: 0.5 }));
    expect(outlined).not.toBe(await written({ fill: '#ff0000' }));
  },
);
