import { expect, svgOf, test } from './app';

test('a locked shape stays with a note, and a member that is cut and pasted in place returns to its group', async ({
  app,
}) => {
  await app.open(
    svgOf(`<rect x="50" y="50" width="100" height="100"/>
    <g opacity="0.5"><rect x="300" y="50" width="100" height="100"/><rect x="350" y="100" width="100" height="100"/></g>`),
  );
  await app.click(100, 100);
  await app.keys('Control+Shift+L', 'ArrowRight', 'Delete');
  await expect(app.page.getByText('Locked shapes stay as they are.').first()).toBeAttached();
  expect(await app.lefts()).toEqual([50, 300]);

  const contents = () => app.ask(({ drawing }) => drawing.children().map((id) => drawing.get(id)));
  const before = await contents();
  await app.holding('Control', () => app.click(320, 70));
  await app.keys('Control+x');
  await expect.poll(app.count).toBe(2);
  await app.keys('Control+Shift+V');
  await expect.poll(contents).toEqual(before);
});
