/** Drives the built editor as a user does. Points are on the drawing's page unless a name says otherwise. */
import { expect } from '@playwright/test';
import { test as base } from './shared-tab';

export { expect };

export const svgOf = (body, size = 'width="800" height="500"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`;

export const THREE_BOXES = svgOf(`
  <rect x="100.3" y="60" width="120" height="80" fill="#d33"/>
  <rect x="420" y="210" width="60" height="60" fill="#3a3"/>
  <rect x="600" y="380" width="90" height="40" fill="#33d"/>`);

export class App {
  errors = [];

  constructor(page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(error));
    page.on('console', (message) => {
      // The browser seeks this icon for the page where a shared tab waits between tests. The app names its own.
      if (message.location().url.endsWith('/favicon.ico')) return;
      if (message.type() === 'error') this.errors.push(message.text());
    });
  }

  async start(url = './') {
    await this.page.goto(url);
    return this.ready();
  }

  async ready() {
    await this.page.waitForFunction(() => window.plumbdraw);
    await this.settled();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  /** Runs `work(editor, argument)` in the page. */
  ask(work, argument) {
    return this.page.evaluate(`(${work})(window.plumbdraw.editor, ${JSON.stringify(argument)})`);
  }

  settled = () => this.ask((editor) => editor.settled());
  run = (id, args) => this.ask((editor, [id, args]) => editor.run(id, args ?? undefined), [id, args]);
  /** Starts a command without waiting for its end, as one that opens a dialog needs. */
  begin = (id) =>
    this.ask((editor, id) => {
      void editor.run(id);
    }, id);
  state = (name) => this.ask((editor, name) => editor.state(name).value, name);
  count = () => this.ask((editor) => editor.drawing.count);
  /** The boxes of the top level, back to front. */
  boxes = () => this.ask(({ drawing }) => drawing.children().map((id) => drawing.bounds(id)));
  lefts = async () => (await this.boxes()).map(({ left }) => left);
  /** The places of the selected shapes in the top level. */
  selected = () => this.ask(({ drawing, selection }) => selection.ids().map((id) => drawing.children().indexOf(id)));
  toScreen = (x, y, viewer = 0) =>
    this.ask((editor, [point, i]) => editor.viewer(i).toScreen(point), [{ x, y }, viewer]);
  control = (role, name) => this.page.getByRole(role, { name, exact: true });
  stored = () => expect(this.page.getByText('Saved in this browser', { exact: true })).toBeAttached();

  async open(text, name = 'test.svg') {
    const result = await this.ask((editor, [text, name]) => editor.open(new File([text], name)), [text, name]);
    await this.settled();
    return result;
  }

  /** Makes Save download a file, as in a browser without the File System Access API. */
  removeSavePicker() {
    return this.page.evaluate(() => {
      window.showSaveFilePicker = undefined;
    });
  }

  /** Resolves when the app next calls `window.print`, which then does nothing. */
  nextPrint() {
    return this.page.evaluate(
      () =>
        new Promise((resolve) => {
          window.print = resolve;
        }),
    );
  }

  async keys(...chords) {
    for (const chord of chords) await this.page.keyboard.press(chord);
  }

  async holding(key, work) {
    await this.page.keyboard.down(key);
    await work();
    await this.page.keyboard.up(key);
  }

  async moveTo(x, y, steps = 1) {
    const at = await this.toScreen(x, y);
    await this.page.mouse.move(at.x, at.y, { steps });
  }

  async click(x, y, options) {
    const at = await this.toScreen(x, y);
    await this.page.mouse.click(at.x, at.y, options);
  }

  /** Leaves the button down. */
  async beginDrag(x, y, toX, toY) {
    await this.moveTo(x, y);
    await this.page.mouse.down();
    await this.moveTo(toX, toY, 4);
  }

  async drag(...points) {
    await this.beginDrag(...points);
    await this.page.mouse.up();
  }

  /** Clicks through a menu and its submenus. */
  async menu(title, ...items) {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: title, exact: true }).click();
    for (const name of items) await this.page.getByRole('menu').last().getByLabel(name, { exact: true }).click();
  }
}

/** Makes the tab crash when its page asks a worker for the named job. */
export async function crashAtJob(page, job) {
  const session = await page.context().newCDPSession(page);
  await page.exposeFunction('crash', () => {
    session.send('Page.crash').catch(() => {});
  });
  await page.addInitScript((job) => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      // The tile worker also gets a `load`, but without the `id` of a call that awaits an answer.
      const isJob = message.name === job && 'id' in message;
      return isJob ? window.crash() : post.call(this, message, ...rest);
    };
  }, job);
}

/** `app` is the editor, started. A test fails if the page logs or throws an error. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const app = await new App(page).start();
    await use(app);
    expect(app.errors).toEqual([]);
  },
});
