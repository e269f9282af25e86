import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import {
  button,
  expectAccessible,
  fromMenu,
  legend,
  openTab,
  problems,
  test,
  verdict,
} from './app.ts';
import { canvasOf } from './canvas.ts';

const STUDY = 'base:\n  topology: { kind: mesh, size: [4, 4] }\n  routing: west-first\nload: 0.1\n';
const OWN = STUDY.replace('west-first', '{ file: ./mine.ts }');
const SOURCE = readFileSync('resources/examples/west-first.ts', 'utf8');

const line = (page, text) => page.locator('.view-line', { hasText: text }).first();
const preview = (page) => page.getByRole('region', { name: 'Preview' });

async function typeAtStartOf(page, lineText, typed) {
  await line(page, lineText).click({ position: { x: 2, y: 8 } });
  await page.keyboard.type(typed);
}

async function editACopy(app) {
  const page = await app.start(app.write('study.yaml', STUDY));
  await openTab(page, 'Routing');
  await expect(preview(page)).toContainText('Version 1, now');
  await button(page, 'Edit a copy').click();
  await expect(page.getByText('my-west-first.ts', { exact: true })).toBeVisible();
  await expect(preview(page)).toContainText('Version 2, now');
  return page;
}

test('west-first is edited until it can deadlock, and fixed', async ({ app }) => {
  const page = await editACopy(app);
  const picture = canvasOf(page, 'The network');
  expect(await picture.redPixels()).toBe(0);
  await typeAtStartOf(page, 'if (offset < 0) return;', '// ');
  await expect(verdict(page)).toContainText('Can deadlock');
  await expect(legend(page)).toContainText('these 4 channels');
  expect(await picture.redPixels()).toBeGreaterThan(20);
  await expectAccessible(page);

  await page.keyboard.type('West last:\nif (offset > 0) return;');
  await page.keyboard.press('Shift+End');
  await page.keyboard.press('Delete');
  await expect(verdict(page)).toContainText('Deadlock-free');
  await expect(preview(page)).toContainText('short runs');
  await expect(preview(page).locator('text', { hasText: 'Version' })).toHaveCount(2);
  expect(await picture.redPixels()).toBe(0);

  await openTab(page, 'Versions');
  const second = page.getByRole('row', { name: /^2 / });
  await second.getByRole('button', { name: 'Compare' }).click();
  await expect(page.locator('.monaco-diff-editor .line-insert').first()).toBeVisible();
  await second.getByRole('button', { name: 'Restore' }).click();
  await expect(page.getByRole('row', { name: /^2, now/ })).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(line(page, 'West last')).toBeVisible();
  await page.keyboard.press('Control+s');
  await expect(page.getByText('not saved')).toBeHidden();
  expect(readFileSync(app.path('my-west-first.ts'), 'utf8')).toContain('if (offset > 0) return;');
});

test('an endless loop is stopped, and the app carries on @long', async ({ app }) => {
  const page = await editACopy(app);
  await typeAtStartOf(page, 'for (let dimension', 'while (true) {}');
  await expect(verdict(page)).toContainText('Look for an endless loop', { timeout: 60_000 });
  await expectAccessible(page);
  for (let key = 0; key < 'while (true) {}'.length; key++) await page.keyboard.press('Backspace');
  await expect(verdict(page)).toContainText('Deadlock-free');
});

test('the editor knows the API, and shows a fault at its line @long', async ({ app }) => {
  const page = await app.start(app.write('study.yaml', STUDY));
  await openTab(page, 'Routing');
  await fromMenu(page, 'New from', 'West-first on a 2-D mesh');
  await expect(page.getByText('my-turn-model.ts', { exact: true })).toBeVisible();
  await typeAtStartOf(page, '// No turn leads', 'hop.portT');
  await expect(page.locator('.suggest-widget')).toContainText('portToward', { timeout: 60_000 });
  await page.keyboard.press('Tab');
  await page.keyboard.type('("x");');
  await expect(page.locator('.squiggly-error').first()).toBeVisible();
  await expect(page.locator('.fault-note').first()).toContainText('This topology');
  await expect(problems(page)).toContainText(
    /no dimension x\. \(router \d+, destination \d+, state \[0, 0, 0, 0\]\) my-turn-model\.ts:6/,
  );
  await page.keyboard.press('Shift+Home');
  await page.keyboard.type('console.log("at", hop.router);');
  await expect(verdict(page)).toContainText('Deadlock-free');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);
  await line(page, 'candidates.add(WEST)').hover({ position: { x: 140, y: 8 } });
  await expect(
    page.locator('.monaco-hover', { hasText: 'Allows any VC of a class' }),
  ).toBeVisible();
  await openTab(page, 'Console');
  await expect(page.getByRole('log')).toContainText('at 1');

  await openTab(page, 'Probe');
  const candidates = page.getByRole('group', { name: 'Candidates' }).getByRole('button');
  await expect(candidates).toHaveText([
    'Port 0 to 1 (east), class 0',
    'Port 2 to 4 (north), class 0',
  ]);
  await candidates.last().click();
  await expect(page.getByText('At router 4 (0, 1)')).toBeVisible();
  await expectAccessible(page);
});

test("a stranger's code waits for trust, follows an outside editor, and survives a crash @long", async ({
  app,
}) => {
  app.write('mine.ts', SOURCE);
  const path = app.write('study.yaml', OWN);
  let page = await app.start(path);
  await expect(verdict(page)).toHaveText('Cannot run');
  await expectAccessible(page);
  await button(page, 'Trust and run').click();
  await openTab(page, 'Routing');
  await expect(verdict(page)).toContainText('Deadlock-free');

  app.write('mine.ts', SOURCE.replace('< 0', '< -9'));
  await expect(verdict(page)).toContainText('Can deadlock');
  await typeAtStartOf(page, 'import', '// Unsaved\n');
  await expect(page.getByRole('status')).toHaveText('Ready to run');
  await app.crash();

  page = await app.start(path);
  await page.keyboard.press('Control+Shift+l');
  await openTab(page, 'Routing');
  await expect(line(page, 'Unsaved')).toBeVisible();
  await expect(verdict(page)).toContainText('Can deadlock');
  await expectAccessible(page);
  await fromMenu(page, 'File', 'Revert');
  await expect(line(page, 'Unsaved')).toBeHidden();
});
