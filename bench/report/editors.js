/** What is measured in every editor, for the table and the chart that put them side by side. */
import { PEERS } from '../peers/index.js';

export const labelOf = (editor) => PEERS[editor]?.label ?? 'Plumbdraw';

/** Each gives the value from an editor's results, if it is there. */
export const MEASURES = {
  pan: ({ pan }) => pan?.mean,
  drag: ({ drag }) => drag?.mean,
  sharp: ({ sharp }) => sharp?.median,
  open: (results) => (results['open-plumb'] ?? results.open)?.time,
  memory: ({ memory }) => memory?.total && memory.total / 1e6,
};
