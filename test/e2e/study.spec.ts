import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { expect } from '@playwright/test';
import { runJson } from '../support/command.ts';
import {
  button,
  choose,
  expectAccessible,
  field,
  fromMenu,
  openTab,
  pointRows,
  runToTheEnd,
  test,
  type,
} from './app.ts';

const SMALL =
  '# Mine\nbase:\n  topology: { kind: mesh, size: [3, 3] }\nseries:\n  - { name: First }\nload: [0.1, 0.2]\n';
/** A line through at least eight points, which no error bar or grid line has. */
const curves = (page) =>
  page
    .locator('.chart path[fill="none"][stroke-linejoin="bevel"]')
    .evaluateAll(
      (paths) => paths.filter((path) => path.getAttribute('d').split('L').length > 7).length,
    );

test('from the first screen to finished curves, which are there again after a restart', async ({
  app,
}) => {
  let page = await app.start();
  await expect(page.getByText('Examples')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: /How many virtual channels/ }).click();
  await expect(page.getByRole('status')).toHaveText('Ready to run');
  await type(page, 'Size', '3x3');
  await type(page, 'Longest run', '40000');
  await runToTheEnd(page);
  await expect(page.getByText(/9 routers, .* Saturates between/)).toHaveCount(3);
  await expect.poll(() => curves(page)).toBe(3);
  await expectAccessible(page);
  const rows = await pointRows(page);
  expect(rows.length).toBeGreaterThan(30);

  page = await app.start();
  await page
    .getByRole('region', { name: 'Recent' })
    .getByRole('button', { name: /How many virtual channels.*unsaved edits/ })
    .click();
  await expect(page.getByRole('status')).toHaveText(
    `Finished: ${rows.length} points, ${rows.length} from the store`,
  );
  await openTab(page, 'Results');
  await expect(field(page, 'Size')).toHaveValue('[3, 3]');
  expect(await pointRows(page)).toEqual(rows);
  await expect.poll(() => curves(page)).toBe(3);
});

test("a BookSim config opens, and gives the command's number", async ({ app }) => {
  const config = app.write(
    'mesh.cfg',
    'topology = mesh; k = 4; routing_function = dor; num_vcs = 2; packet_size = 4; injection_rate = 0.05; my_key = 1;',
  );
  const page = await app.start();
  await app.answerDialog(() => button(page, 'Open…').click(), config);
  await expect(page.getByText(/Not keys of BookSim 2.*my_key/)).toBeVisible();
  await runToTheEnd(page);
  const { points } = await runJson(config);
  expect((await pointRows(page)).map((row) => row.slice(3, 5))).toEqual([
    ['ok', points[0].latency.mean.toFixed(2)],
  ]);

  await button(page, 'set the load to auto').click();
  await type(page, 'Longest run', '30000');
  await runToTheEnd(page);
  await expect.poll(() => curves(page)).toBe(1);
});

test('a wrong setting is explained at its field, and edits are saved with the comments @long', async ({
  app,
}) => {
  const path = app.write('small.yaml', SMALL);
  const page = await app.start(path);
  await type(page, 'Virtual channels', '0');
  await expect(
    page.getByRole('complementary', { name: 'Properties' }).getByRole('alert'),
  ).toHaveText('It must be at least 1, not 0.');
  await type(page, 'Virtual channels', '2');
  await button(page, 'Add a series').click();
  await choose(page, 'Topology', 'Torus');
  await field(page, 'Ties').selectOption('parity');
  await openTab(page, 'Results');
  await expect(page.getByText('9 routers, 9 terminals, 36 channels')).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByText('edited', { exact: true })).toBeHidden();
  expect(readFileSync(path, 'utf8')).toBe(
    SMALL.replace('series:', '  router: { vcs: 2 }\nseries:').replace(
      'load',
      '  - { name: Series 2, topology: torus, routing: { kind: dor, ties: parity } }\nload',
    ),
  );

  await app.answerDialog(() => fromMenu(page, 'File', 'Save as…'), app.path('copy.json'));
  await expect(() =>
    expect(JSON.parse(readFileSync(app.path('copy.json'), 'utf8')).base.router).toEqual({ vcs: 2 }),
  ).toPass({ timeout: 20_000 });
});

test("a class's own pattern and its settings are edited in the form @long", async ({ app }) => {
  const path = app.write('small.yaml', SMALL);
  const page = await app.start(path);
  await button(page, 'Add a class').click();
  const second = page.getByRole('group', { name: 'Class 1' });
  await choose(second, 'Pattern', 'Hot spot');
  await type(second, 'Fraction', '0.3');
  await button(page, 'Save').click();
  await expect
    .poll(() => parse(readFileSync(path, 'utf8')).base.traffic?.classes[1].pattern)
    .toMatchObject({ fraction: 0.3 });
});

test('Stop keeps what has finished @long', async ({ app }) => {
  const page = await app.start(
    app.write(
      'slow.yaml',
      SMALL.replace(
        'load:',
        '  - { name: Endless, load: 0.1, measure: { minCycles: 190000000 } }\nload:',
      ),
    ),
  );
  await button(page, 'Run').click();
  await expect(page.getByText(/Endless at 0.1: cycle [1-9]/)).toBeVisible();
  await expect(page.locator('tr.point')).toHaveCount(2);
  await button(page, 'Stop').click();
  await expect(page.getByRole('status')).toHaveText(
    'Unfinished: 2 points stored. Press Run to go on.',
  );
});

test('a deadlock shows its cycle, and a name that looks like markup stays text @long', async ({
  app,
}) => {
  const name = '<img src=x onerror=alert(1)> {b|&amp;}';
  const study = {
    base: { topology: 'torus', router: { vcs: 1 } },
    series: [{ name }],
    load: [0.02, 0.5],
  };
  const page = await app.start(app.write('ring.json', JSON.stringify(study)));
  await runToTheEnd(page);
  await page.getByText('buffers wait for each other').click();
  await expect(page.getByRole('table').getByRole('listitem').first()).toContainText('waits for');
  await expect(page.locator('.chart text', { hasText: name })).toBeVisible();
  await page.locator('.chart path[fill="#0072b2"]').first().hover();
  await expect(
    page.locator('.chart div', { hasText: 'Mean latency (cycles): ' }).last(),
  ).toContainText(name);
  await expect(page.locator('main img')).toHaveCount(0);
  await button(page, 'Show it in the inspector').click();
  await expect(page.getByRole('region', { name: 'Deadlock' })).toContainText(
    /Packet \d+→\d+ waits for/,
  );
  await expectAccessible(page);
});

test('the page has no Node, and its policy refuses a script that is written into it', async ({
  app,
}) => {
  const page = await app.start();
  await expect(page.getByText('Examples')).toBeVisible();
  page.removeAllListeners('console');
  const reach = await page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement('script'), { textContent: 'window.hasRun = true' }),
    );
    return [typeof require, typeof process, typeof window.hasRun];
  });
  expect(reach).toEqual(['undefined', 'undefined', 'undefined']);
});
