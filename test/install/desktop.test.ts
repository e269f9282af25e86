// Packs the app round a stand-in for Electron, which needs no download, and runs from what was packed.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { execute, ROOT, runJson } from '../support/command';
import { folderWith } from '../support/folder';

/** Electron's binary has this before its fuses, which are in the order of docs/tutorial/fuses.md. */
const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';
const config = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));

test("the config fits electron-builder's schema, and its icon is large enough for macOS", () => {
  const schema = createRequire(import.meta.url)('app-builder-lib/scheme.json');
  const isValid = new Ajv({ strict: false }).compile(schema);
  expect([isValid(config), isValid.errors]).toEqual([true, null]);
  expect(isValid({ ...config, nsis: { oneClik: false } })).toBe(false);
  const icon = readFileSync(join(ROOT, config.icon));
  expect([icon.readUInt32BE(16), icon.readUInt32BE(20)]).toEqual([1024, 1024]);
});

test.runIf(process.platform === 'linux')('a study runs from the packed files alone', async () => {
  const at = folderWith();
  mkdirSync(at('electron/resources'), { recursive: true });
  writeFileSync(at('electron/electron'), `${FUSE_MARK}101100011`);
  const packing = await execute(
    process.execPath,
    [
      join(ROOT, 'node_modules/electron-builder/cli.js'),
      ...['--linux', '--dir', `-c.electronDist=${at('electron')}`, `-c.directories.output=${at()}`],
    ],
    { cwd: ROOT, env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } },
  );
  expect(packing.status, packing.stdout + packing.stderr).toBe(0);
  const packed = at(process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  expect(readFileSync(join(packed, 'flitwork-app'), 'latin1')).toBe(`${FUSE_MARK}000000001`);

  const inApp = (path) => join(packed, 'resources/app', path);
  const { main } = JSON.parse(readFileSync(inApp('package.json'), 'utf8'));
  const needed = [main, 'dist/node/preload.cjs', 'dist/renderer/index.html', 'resources/icon.png'];
  expect(needed.filter((path) => !existsSync(inApp(path)))).toEqual([]);
  expect(
    ['node_modules/node', 'node_modules/vite', 'shared'].map(inApp).filter(existsSync),
  ).toEqual([]);

  // The command shares the host with the app: the workers, the sandbox, the store and the exporter.
  const example = 'resources/examples/5-own-routing.yaml';
  const settings = ['load=0.1', 'measure.maxCycles=2000'];
  const call = (command, ...words) =>
    execute(
      process.execPath,
      [inApp('dist/node/cli.js'), command, inApp(example), ...settings, '--db', 'a.db', ...words],
      { cwd: at(), env: {} },
    );
  expect(JSON.parse((await call('run', '--json')).stdout)).toEqual(
    await runJson(join(ROOT, example), ...settings),
  );
  expect((await call('figure', '-o', 'a.pdf', '-o', 'a.png')).status).toBe(0);
});
