import { Doc } from '../../../src/history/doc';
import { History } from '../../../src/history/history';
import { Drawing } from '../../../src/model/drawing';
import { append } from '../../../src/storage/append';
import { Catalog } from '../../../src/storage/catalog';
import * as checkpoints from '../../../src/storage/checkpoints';
import { Connection } from '../../../src/storage/connection';
import { openDatabase } from '../../../src/storage/database';
import { Journal } from '../../../src/storage/journal';

export async function testCatalog(background = {}) {
  const connection = new Connection('plumbdraw', { lost() {}, async upgrading() {} });
  const appendHere = (addition) => connection.use((database) => append(database, addition));
  const catalog = new Catalog(connection, { ...checkpoints, append: appendHere, ...background }, () => {});
  return Object.assign(catalog, { database: await openDatabase() });
}

/** What it tells its owner is collected in `told`. */
export function journalFor(catalog, doc, start = { data: doc.drawing.toData() }) {
  const told = [];
  const owner = {
    details: () => ({ name: doc.name, savedState: doc.savedState }),
    setDetails: ({ name, savedState }) => Object.assign(doc, { name, savedState }),
    onStatusChange() {},
    onForked: () => told.push('forked'),
    onCleared: () => told.push('cleared'),
    onTooFarBehind: async () => {
      told.push('outrun');
    },
  };
  return Object.assign(new Journal(catalog, doc, owner, start), { told });
}

/** The drawing as another tab, or the same one after a reload, gets it. */
export async function reopen(id) {
  const loaded = await checkpoints.load(id);
  return {
    loaded,
    doc: new Doc(Drawing.from(loaded.snapshot), loaded.catalogEntry.name, History.from(loaded.history)),
  };
}
