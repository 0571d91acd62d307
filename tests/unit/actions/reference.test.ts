/** Writes the two pages of `docs/` that are made from the actions, and fails when either is out of date. */
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { appActions, EDITOR_ACTIONS } from '../../../src/actions';
import { IDRAW_KEYS } from '../../../src/editor/keys/idraw-keys';
import { keyList, topMenuOf } from '../../../src/editor/keys/key-list';
import { chordLabel } from '../../../src/editor/keys/key-map';

// The pages name keys as on Windows and Linux, wherever they are made.
vi.hoisted(() => vi.stubGlobal('navigator', { platform: '', userAgent: '' }));

/** Stands in for the app and the page, which actions need only when they run. */
const anything = new Proxy(() => {}, { get: () => anything, apply: () => anything });
vi.stubGlobal('document', anything).stubGlobal('window', anything);
const actions = appActions(anything);

const code = (text) => `\`${text}\``;
const keysCell = (chords = []) => chords.map((chord) => code(chordLabel(chord).replace('|', '\\|'))).join(', ');
const page = (...blocks) => `${blocks.join('\n\n')}\n`;

function table(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function keysPage() {
  const listed = keyList(actions).filter(({ action }) => action.keys?.length || IDRAW_KEYS[action.id]);
  const menus = new Set(listed.map(({ group }) => topMenuOf(group)));
  const sections = [...menus].flatMap((menu) => {
    const rows = listed
      .filter(({ group }) => topMenuOf(group) === menu)
      .map(({ group, action: { id, label, keys } }) => {
        const name = [...group.split(' › ').slice(1), label].join(' › ');
        return [name, keysCell(keys), keysCell([IDRAW_KEYS[id] ?? []].flat()), code(id)];
      });
    return [`## ${menu}`, table(['Command', 'Keys', 'idraw preset', 'Id'], rows)];
  });
  const lead = [
    'On a Mac, Ctrl is Cmd and Alt is Option. Help › Keyboard Shortcuts changes the keys: see',
    '[the manual](manual/inspector.md#changing-keys). [Commands](commands.md) also lists the commands that have no key.',
    '`npm run docs:commands` writes this page from the code.',
  ];
  return page('# Keys', lead.join('\n'), ...sections);
}

const COMMANDS_LEAD = `Every command, by the id that [\`editor.run(id, args)\`](scripting.md#commands) takes. Lengths are CSS pixels, and
keys are named as on Windows and Linux. \`npm run docs:commands\` writes this page from the code.

- **Page only**: a [headless editor](library.md#without-a-browser) does not have the command.
- **Asks**: given no arguments at all, the command opens its dialog.`;

function sectionOf({ menu, needsArguments }) {
  if (needsArguments) return 'Properties';
  return menu ? menu.split('/')[0] : 'In no menu';
}

function commandRow(action) {
  const { id, label, menu = '', keys, schema, ask, asksUserOnly } = action;
  const notes = [];
  if (!EDITOR_ACTIONS.includes(action)) notes.push('Page only');
  if (ask && !asksUserOnly) notes.push('Asks');
  const names = Object.keys(schema?.entries ?? {}).map(code);
  return [code(id), label, menu.replaceAll('/', ' › '), keysCell(keys), names.join(', '), notes.join(', ')];
}

function argumentsOf({ id, schema }) {
  return Object.entries(schema?.entries ?? {}).map(([name, entry]) => ({
    id,
    name,
    type: v.getTitle(entry.wrapped ?? entry),
    isRequired: !entry.wrapped,
    fallback: v.getDefault(entry),
    description: v.getDescription(entry),
  }));
}

function defaultCell({ isRequired, fallback }) {
  if (isRequired) return 'required';
  return fallback === undefined ? '' : code(fallback);
}

/** An argument that several commands take in the same way has one row. */
function argumentRows(members) {
  const rows = new Map();
  for (const argument of members.flatMap(argumentsOf)) {
    const cells = [code(argument.name), argument.type, defaultCell(argument), argument.description];
    const key = cells.join();
    if (!rows.has(key)) rows.set(key, { ids: [], cells });
    rows.get(key).ids.push(argument.id);
  }
  return [...rows.values()].map(({ ids, cells }) => {
    const takers = ids.length === members.length ? 'All of these' : ids.map(code).join(', ');
    return [takers, ...cells];
  });
}

function commandsPage() {
  const titles = new Set([...actions.filter(({ menu }) => menu), ...actions].map(sectionOf));
  const blocks = [];
  for (const title of titles) {
    const members = actions.filter((action) => sectionOf(action) === title);
    blocks.push(`## ${title}`, table(['Id', 'Label', 'Menu', 'Keys', 'Arguments', 'Notes'], members.map(commandRow)));
    const rows = argumentRows(members);
    if (rows.length > 0) blocks.push(table(['Commands', 'Argument', 'Type', 'Default', 'Meaning'], rows));
  }
  return page('# Commands', COMMANDS_LEAD, ...blocks);
}

test('docs/keys.md is up to date (npm run docs:commands writes it)', async () => {
  await expect(keysPage()).toMatchFileSnapshot('../../../docs/keys.md');
});

test('docs/commands.md is up to date (npm run docs:commands writes it)', async () => {
  await expect(commandsPage()).toMatchFileSnapshot('../../../docs/commands.md');
});

test('every argument has a type and a description', () => {
  expect(actions.flatMap(argumentsOf).filter(({ type, description }) => !type || !description)).toEqual([]);
});
