/** Draws a small flat from nothing, with the mouse and keys alone. */
export async function drawFloorPlan(app) {
  const { page } = app;
  const type = async (text) => {
    await page.keyboard.type(text);
    await app.keys('Enter');
  };
  const field = async (name, text) => {
    await app.control('textbox', name).click();
    await type(text);
  };
  const clicks = async (...points) => {
    for (const [x, y] of points) await app.click(x, y);
  };

  await app.keys('Alt+n', 'F2');
  await type('Flat');
  await app.keys('Shift+S');
  await type('20');
  await app.keys(',');

  // Walls and a door.
  await app.keys('w');
  await clicks([101, 99], [1002, 101], [998, 481], [701, 479], [699, 702], [102, 698]);
  await app.keys('Enter');
  await field('Fill color', 'fbfaf7');
  await field('Stroke color', '272e42');
  await field('Stroke width', '2 * 4');
  await app.keys('Control+Shift+l', 'l');
  await app.drag(421, 102, 419, 378);
  await app.keys('p');
  await app.click(420, 380);
  await app.drag(500, 460, 500, 500);
  await app.keys('Enter');
  await field('Stroke width', '1');

  // A desk, made wider by its handle, with a chair; then a row of them.
  await app.keys('r');
  await app.drag(481, 139, 559, 201);
  await field('Fill color', 'f3ead9');
  await app.drag(560, 200, 599, 201);
  await app.keys('o');
  await app.drag(601, 219, 639, 261);
  await app.drag(460, 120, 660, 300);
  await app.keys('Alt+h', 'Control+g');
  await app.holding('Alt', () => app.drag(520, 160, 680, 160));
  await app.keys('Control+d');

  // A counter, joined from two rectangles.
  await app.keys('r');
  await app.drag(140, 140, 200, 400);
  await app.keys('r');
  await app.drag(160, 140, 360, 200);
  await app.holding('Shift', () => app.click(170, 300));
  await app.menu('Arrange', 'Combine', 'Union');
  await field('Fill color', 'cfe3d4');

  // A rug, with one corner pulled out by the node tool.
  await app.keys('r');
  await app.drag(180, 520, 380, 640);
  await field('Fill color', 'dfe5ee');
  await app.keys('n');
  await app.drag(380, 520, 440, 520);
  await app.keys('Escape', 'Escape', 't');
  await app.click(690, 400);
  await page.keyboard.type('Studio');
  await app.keys('Escape');
  await field('Font size', '28');
}
