import { expect, svgOf, test, THREE_BOXES } from './app';

test.beforeEach(({ app }) => app.open(THREE_BOXES));

test('drag to a snap, then undo and redo from the keyboard', async ({ app }) => {
  const before = await app.boxes();
  await app.drag(450, 240, 132.5, 300);
  const after = await app.boxes();
  expect(after[1].left).toEqual(before[0].left);
  expect(await app.state('modified')).toBe(true);
  await app.keys('Control+z');
  expect(await app.boxes()).toEqual(before);
  expect(await app.state('modified')).toBe(false);
  for (const redo of ['Control+Shift+Z', 'Control+y', 'Meta+Shift+Z']) {
    await app.keys('Meta+z', redo);
    expect(await app.boxes()).toEqual(after);
  }
});

test('Ctrl suspends snapping, Shift locks the axis, and Escape cancels', async ({ app, page }) => {
  await app.holding('Control', () => app.drag(450, 240, 132.5, 300));
  expect((await app.boxes())[1].left).toBeCloseTo(102.5, 2);
  await app.beginDrag(640, 400, 500, 430);
  await app.holding('Shift', () => page.mouse.up());
  const moved = await app.boxes();
  expect(Math.round(moved[2].left)).toBe(460);
  expect(moved[2].top).toBe(380);
  await app.beginDrag(150, 100, 500, 130);
  await app.keys('Escape');
  await page.mouse.up();
  expect(await app.boxes()).toEqual(moved);
});

test('select, nudge, delete and draw', async ({ app }) => {
  await app.click(640, 400);
  await app.holding('Shift', () => app.click(150, 100));
  expect(await app.selected()).toEqual([2, 0]);
  await app.drag(780, 480, 400, 190);
  await app.keys('ArrowLeft', 'Shift+ArrowLeft');
  expect(await app.selected()).toEqual([1, 2]);
  expect(await app.lefts()).toEqual([100.3, 409, 589]);
  await app.keys('Control+a', 'Delete', ',', 'r');
  await app.drag(101, 98, 303, 205);
  await app.keys('o');
  await app.holding('Shift', () => app.drag(401, 98, 481, 120));
  expect(await app.boxes()).toEqual([
    { left: 104, top: 96, right: 304, bottom: 208 },
    { left: 400, top: 96, right: 480, bottom: 176 },
  ]);
});

test('a double click enters a group, and Escape leaves it', async ({ app }) => {
  await app.keys('Control+a', 'Control+g', 'Escape');
  await app.click(450, 240, { clickCount: 2 });
  expect(await app.ask(({ drawing, selection }) => selection.ids().map((id) => drawing.bounds(id).left))).toEqual([
    420,
  ]);
  await app.keys('Escape');
  expect(await app.selected()).toEqual([0]);
});

test('pan with the wheel, Space and the middle button; zoom at the pointer; fit', async ({ app, page }) => {
  const start = await app.toScreen(450, 240);
  const shifted = async () => {
    await app.settled();
    const now = await app.toScreen(450, 240);
    return [Math.round(now.x - start.x) + 0, Math.round(now.y - start.y) + 0];
  };
  const pull = async (button) => {
    await page.mouse.move(600, 300);
    await page.mouse.down({ button });
    await page.mouse.move(610, 320);
    await page.mouse.up({ button });
  };
  await page.mouse.move(start.x, start.y);
  const zoom = await app.state('magnification');
  await app.holding('Control', () => page.mouse.wheel(0, -100));
  await expect.poll(() => app.state('magnification')).toBeGreaterThan(zoom * 1.2);
  expect((await shifted()).map(Math.abs).every((distance) => distance <= 1)).toBe(true);
  await app.keys('Shift+1');
  await page.mouse.wheel(30, 40);
  await expect.poll(shifted).toEqual([-30, -40]);
  await app.holding('Space', () => pull('left'));
  await pull('middle');
  expect(await shifted()).toEqual([-10, 0]);
  expect(await app.state('modified')).toBe(false);
  await app.keys('Control+0', 'Control+=', 'Control+=', 'Control+-');
  expect(await app.state('magnification')).toBe(2);
  await app.click(450, 240);
  await app.keys('Shift+2');
  expect(await app.state('magnification')).toBeGreaterThan(7);
});

test('two fingers pinch to zoom', async ({ app, page, context }) => {
  const session = await context.newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 300, id })) });
  const zoom = await app.state('magnification');
  await touch('touchStart', 550, 650);
  await touch('touchMove', 500, 700);
  await touch('touchEnd');
  await expect.poll(() => app.state('magnification')).toBeCloseTo(zoom * 2);
});

test.describe('keys', () => {
  const ALT = 1;
  const CTRL = 2;
  const sender = async (page) => {
    const session = await page.context().newCDPSession(page);
    return (type, key, code, windowsVirtualKeyCode, modifiers = 0) =>
      session.send('Input.dispatchKeyEvent', { type, key, code, windowsVirtualKeyCode, modifiers });
  };

  test('Ctrl with the key that types z undoes on every layout, or with the US position where none does', async ({
    app,
    page,
  }) => {
    const send = await sender(page);
    await app.keys('Control+a');
    const layouts = {
      US: ['z', 'KeyZ'],
      QWERTZ: ['z', 'KeyY'],
      AZERTY: ['z', 'KeyW'],
      Dvorak: ['z', 'Slash'],
      Russian: ['я', 'KeyZ'],
      Greek: ['ζ', 'KeyZ'],
    };
    for (const [name, [key, code]] of Object.entries(layouts)) {
      await app.keys('ArrowRight');
      for (const type of ['rawKeyDown', 'keyUp']) await send(type, key, code, 0, CTRL);
      expect(await app.state('modified'), name).toBe(false);
    }
    // On QWERTZ the US Z position types y, which redoes; on Dvorak it types a semicolon, which does nothing.
    await send('rawKeyDown', 'y', 'KeyZ', 89, CTRL);
    await send('rawKeyDown', ';', 'KeyZ', 186, CTRL);
    expect(await app.state('modified')).toBe(true);
  });

  test('Option with a letter follows the layout, and no key runs the letter of its US place', async ({ app, page }) => {
    const send = await sender(page);
    await app.ask(() => {
      window.ran = [];
      for (const letter of 'amqw') {
        for (const chord of [letter, `alt+${letter}`, `shift+${letter}`]) {
          window.plumbdraw.registerCommand({
            id: chord,
            label: chord,
            keys: [chord],
            run: () => window.ran.push(chord),
          });
        }
      }
    });
    const SHIFT = 8;
    const presses = [
      ['Option+A on a French Mac', ['æ', 'KeyQ', 65, ALT], ['alt+a']],
      ['Option+Q on a French Mac', ['‡', 'KeyA', 81, ALT], ['alt+q']],
      ['Option+comma on a French Mac', ['∞', 'KeyM', 188, ALT], []],
      ['Option+A on a US Mac', ['å', 'KeyA', 65, ALT], ['alt+a']],
      ['Alt+A in Russian', ['ф', 'KeyA', 65, ALT], ['alt+a']],
      ['< on Dvorak', ['<', 'KeyW', 188, SHIFT], []],
      ['é on Bépo', ['é', 'KeyW', 87, 0], []],
    ];
    for (const [name, press, chords] of presses) {
      for (const type of ['rawKeyDown', 'keyUp']) await send(type, ...press);
      expect(await page.evaluate(() => window.ran.splice(0)), name).toEqual(chords);
    }
  });

  test('a key counts even when the one before it is still down', async ({ app, page }) => {
    await app.keys('Control+a');
    for (const key of ['ArrowRight', 'ArrowDown']) await page.keyboard.down(key);
    expect((await app.boxes())[1]).toMatchObject({ left: 421, top: 211 });
    for (const key of ['ArrowRight', 'ArrowDown']) await page.keyboard.up(key);
  });

  test('typing with AltGr runs nothing', async ({ app, page }) => {
    const send = await sender(page);
    await app.keys('Control+a');
    await send('rawKeyDown', '[', 'Digit8', 56, CTRL | ALT);
    await send('rawKeyDown', 'ż', 'KeyZ', 90, CTRL | ALT);
    await send('rawKeyDown', 'ą', 'KeyA', 65, CTRL | ALT);
    await page
      .locator('canvas')
      .dispatchEvent('keydown', { key: '²', code: 'Digit2', keyCode: 50, modifierAltGraph: true });
    expect(await app.state('modified')).toBe(false);
  });

  test('the menus work by keyboard alone', async ({ app }) => {
    await app.keys('Control+a', 'F10', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowDown');
    await expect(app.control('menuitem', 'Right Sides')).toBeFocused();
    await app.keys('Enter');
    expect((await app.boxes()).map(({ right }) => right)).toEqual([220.3, 220.3, 220.3]);
    await expect(app.page.locator('canvas')).toBeFocused();
  });
});

test('the key, the menu, the dialog and the palette align alike', async ({ app, page }) => {
  await app.keys('Control+a');
  const ways = [
    () => app.keys('Alt+a'),
    () => app.keys('1'),
    () => app.menu('Align', 'Left Sides'),
    () => app.keys('Shift+A', 'Enter'),
    async () => {
      await app.keys('Control+k');
      await page.keyboard.type('left sides');
      await app.keys('Enter');
    },
  ];
  for (const align of ways) {
    await align();
    expect((await app.boxes()).map(({ left, top }) => `${left} ${top}`)).toEqual([
      '100.3 60',
      '100.3 210',
      '100.3 380',
    ]);
    await app.keys('Control+z');
    expect(await app.state('modified')).toBe(false);
  }
});

test("each of idraw's twelve Align commands has a menu item and a key that agree", async ({ app }) => {
  await app.keys('Control+a');
  const keys = {
    'Left Sides': '1',
    'Right Sides': '2',
    Bottoms: '3',
    Tops: '4',
    'Vertical Centers': '5',
    'Horizontal Centers': '6',
    Centers: '7',
    'Abut Left': '8',
    'Abut Right': '9',
    'Abut Down': '0',
    'Abut Up': 'Alt+Shift+ArrowUp',
    'Align to Grid': '.',
  };
  const results = new Set();
  for (const [item, key] of Object.entries(keys)) {
    await app.keys(key);
    const byKey = await app.boxes();
    await app.keys('Control+z');
    await app.menu('Align', item);
    expect(await app.boxes(), item).toEqual(byKey);
    await app.keys('Control+z');
    results.add(JSON.stringify(byKey));
  }
  expect(results.size).toBe(12);
});

test('distribute, tidy, restack, duplicate, flip, turn, and the precise dialogs', async ({ app, page }) => {
  const answer = async (key, text) => {
    await app.keys(key);
    await page.keyboard.type(text);
    await app.keys('Enter');
  };
  await app.keys('Control+a');
  await app.menu('Align', 'Distribute', 'Left Edges');
  expect(await app.lefts()).toEqual([100.3, 350.15, 600]);
  await app.menu('Align', 'Relative To', 'Page');
  await app.keys('Alt+a', 'Alt+t');
  expect((await app.boxes()).map(({ left, top }) => `${left} ${top}`)).toEqual(['0 60', '0 210', '0 340']);
  await app.click(60, 100);
  await app.keys('Control+d', 'End', 'PageUp', 'Shift+R', 'Shift+H');
  await answer('Shift+M', '1in -8');
  await answer('Shift+J', '2');
  await answer('Shift+K', '90');
  expect(await app.selected()).toEqual([1]);
  expect((await app.boxes())[1]).toEqual({ left: 44, top: 20, right: 284, bottom: 180 });
});

test('tabs, views, a group in its own editor and split viewers all update together', async ({ app, page }) => {
  await app.keys('Control+a', 'Control+g');
  await app.menu('View', 'Open Group in New View');
  await app.drag(450, 240, 132, 240);
  await app.control('tab', 'test, modified').click();
  await app.menu('View', 'Split View');
  await app.keys('Shift+1');
  const members = () =>
    app.ask(({ drawing }) => drawing.children(drawing.children()[0]).map((id) => drawing.bounds(id).left));
  expect(await members()).toEqual([100.3, 100.3, 600]);
  const fitted = await app.toScreen(0, 0);
  const right = await app.toScreen(400, 250, 1);
  await page.mouse.move(right.x, right.y);
  await page.mouse.wheel(0, 50);
  await expect.poll(async () => (await app.toScreen(400, 250, 1)).y).toBeCloseTo(right.y - 50);
  expect(await app.toScreen(0, 0)).toEqual(fitted);
  await app.menu('View', 'New View');
  await app.keys('Control+z', 'Control+z');
  await expect(page.getByRole('tablist', { name: 'Drawings' }).getByRole('tab')).toHaveText(['test (1)', 'test (2)']);
});

test('open never discards work, and closing a modified drawing asks first', async ({ app }) => {
  await app.keys('Control+a', 'Delete');
  await app.open(svgOf('<circle r="5"/>'), 'second.svg');
  await app.control('tab', 'test, modified').click();
  await app.keys('Alt+q');
  await expect(app.control('dialog', 'Save “test” before closing?')).toBeAttached();
  await app.keys('Escape', 'Control+z');
  expect(await app.count()).toBe(3);
  await app.keys('Alt+q');
  expect(await app.state('name')).toBe('second');
});

test("a script's command appears in the menus, takes a key, and undoes as one step", async ({ app, page }) => {
  await page.evaluate(() => {
    const run = async (editor, { fail }) => {
      await editor.run('align.left');
      await editor.run('edit.move', { dx: fail ? NaN : 5 });
    };
    window.plumbdraw.registerCommand({ id: 'my.stack', label: 'Stack <b>Up</b>', keys: ['Ctrl+Shift+U'], run });
    window.plumbdraw.registerCommand({
      id: 'my.bad',
      label: 'Bad',
      run: (editor) => editor.run('my.stack', { fail: true }),
    });
  });
  await app.keys('Control+a');
  for (const invoke of [() => app.keys('Control+Shift+U'), () => app.menu('Scripts', 'Stack <b>Up</b>')]) {
    await invoke();
    expect(await app.lefts()).toEqual([105.3, 105.3, 105.3]);
    await app.keys('Control+z');
    expect(await app.state('modified')).toBe(false);
  }
  await app.menu('Scripts', 'Bad');
  await expect(page.getByRole('dialog')).toContainText('dx must be a finite number');
  expect(await app.lefts()).toEqual([100.3, 420, 600]);
});
