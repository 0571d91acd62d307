/** What a release offered to programs must stay. `record.json` lists it, and only ever grows. */
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import * as forPages from '../../../src';
import { appActions, EDITOR_ACTIONS } from '../../../src/actions';
import { parseArguments } from '../../../src/cli/arguments';
import { convert } from '../../../src/cli/convert';
import { info } from '../../../src/cli/info';
import { serve } from '../../../src/cli/server/serve';
import { stateVariables } from '../../../src/editor/state/variables';
import { FORMATS } from '../../../src/formats';
import * as forNode from '../../../src/index.node';
import { TestEditor } from '../support/test-editor';

vi.mock('../../../src/cli/arguments');

const RECORD = new URL('record.json', import.meta.url);

/** The exported names, and each interface's members. The type check ties the code to these. */
function declared() {
  const file = ts.createSourceFile('', readFileSync('src/plumbdraw.d.ts', 'utf8'), ts.ScriptTarget.Latest);
  const named = file.statements.filter(({ name }) => name);
  return {
    declarations: named.filter(({ modifiers }) => modifiers?.length).map(({ name }) => name.text),
    members: named.flatMap(({ name, members = [] }) => members.map((member) => `${name.text}.${member.name.text}`)),
  };
}

/** Each command is stopped where it hands its options to the parser. */
async function flags() {
  vi.mocked(parseArguments).mockImplementation((_args, types) => {
    throw Object.keys(types);
  });
  const found = Object.entries({ serve, convert, info }).map(([name, command]) =>
    command([]).catch((options) => options.map((option) => `${name} --${option}`)),
  );
  return (await Promise.all(found)).flat();
}

function commandIds() {
  const anything = new Proxy(() => {}, { get: () => anything, apply: () => anything });
  vi.stubGlobal('document', anything).stubGlobal('window', anything);
  const ids = appActions(anything).map(({ id }) => id);
  vi.unstubAllGlobals();
  return ids;
}

const offered = {
  exports: Object.keys(forPages).filter((name) => name in forNode),
  ...declared(),
  commands: commandIds(),
  headlessCommands: EDITOR_ACTIONS.map(({ id }) => id),
  states: [...stateVariables(new TestEditor().editor).keys()],
  formats: FORMATS.flatMap(({ id, reader, writer }) => [reader && `read ${id}`, writer && `write ${id}`]).filter(
    Boolean,
  ),
  flags: await flags(),
};

const record = JSON.parse(readFileSync(RECORD, 'utf8'));
if (import.meta.env.MODE === 'record') {
  for (const part in offered) record[part] = [...new Set([...(record[part] ?? []), ...offered[part]])].sort();
  writeFileSync(RECORD, `${JSON.stringify(record, null, 2)}\n`);
}

test.each(Object.keys({ ...record, ...offered }))('the recorded %s are all there, and no others', (part) => {
  const lacking = (names = [], among = []) => names.filter((name) => !among.includes(name));
  expect(lacking(record[part], offered[part]), 'Programs rely on these. Bring them back.').toEqual([]);
  expect(lacking(offered[part], record[part]), 'To promise these for good, run: npm run record:api').toEqual([]);
});

test('the types name every state variable', () => {
  expect(offered.members.filter((name) => name.startsWith('States.')).sort()).toEqual(
    offered.states.map((name) => `States.${name}`).sort(),
  );
});
