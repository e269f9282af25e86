import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeLongFile, readLongFile } from '../../../../electron/host/files/long-file';
import { range } from '../../../../shared/common/numbers';
import { streamedFileOf } from '../../../../shared/common/files/streamed-file';
import { flitwork, runJson } from '../../../support/command';
import { play } from '../../../support/engine';
import { folderWith } from '../../../support/folder';

const ringOf = (count) =>
  range(count)
    .map((router) => `ROUTER ${router} Node ${router} router ${(router + 1) % count}`)
    .join('\n');
const configFor = (path) =>
  `[config]\ntopology = AnyNet\nrouting_function = min\nnetwork_file = ${path}\nsample_period = 100\n`;
const show = (...words) => flitwork(['show', ...words]);

test("a network_file from someone else's machine is found beside the config, or asked for", async () => {
  const at = folderWith({
    'unix.cfg': configFor('/home/them/booksim/nets/ring'),
    'windows.cfg': configFor('C:\\Users\\them\\ring'),
    ring: ringOf(3),
  });
  expect((await show(at('windows.cfg'))).stdout).toContain('file: ring');
  mkdirSync(at('nets'));
  renameSync(at('ring'), at('nets/ring'));
  expect((await show(at('unix.cfg'))).stdout).toContain('file: nets/ring');
  expect(await show(at('windows.cfg'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/windows.cfg:4: network_file: .*network_file=PATH/),
  });
});

test('shortest paths that can deadlock get a warning, and the routing that it offers is safe', async () => {
  // On a ring of three no path has two channels, and on one of five some follow each other all round.
  const at = folderWith({ 'a.cfg': configFor('three'), three: ringOf(3), five: ringOf(5) });
  const warnings = async (...more) => (await runJson(at('a.cfg'), ...more)).series[0].warnings;
  expect(await warnings()).toEqual([]);
  expect(await warnings('network_file=five')).toEqual([
    expect.stringMatching(/can deadlock.*routing_function=up_down/),
  ]);
  const safe = ['network_file=five', 'routing_function=up_down', '--json'];
  const { stdout } = await flitwork(['analyze', at('a.cfg'), ...safe]);
  expect(JSON.parse(stdout).series[0].deadlock.verdict).toBe('free');
});

test('an anynet file runs by itself, and any topology is exported with one', async () => {
  const at = folderWith({ 'study.yaml': 'base: { topology: { kind: spidergon, routers: 8 } }' });
  const { stderr } = await flitwork(['export', at('study.yaml'), 'load=0.1', '-o', at('out.cfg')]);
  expect(stderr).toContain('routing: across-first has no counterpart');
  expect(readFileSync(at('out.cfg'), 'utf8')).toContain('network_file = out.anynet;');
  const { series } = await runJson(at('out.anynet'), 'load=0.1', 'measure.maxCycles=200');
  expect(series[0].topology).toEqual({ routers: 8, terminals: 8, channels: 24 });
});

test('a trace that is streamed gives the result of one that is held, however it was saved', async () => {
  // Terminal 8 sends only at the two ends, so its next packet is far beyond what is read ahead.
  const rows = range(60_000).map((row) => [
    100_000 + 2 * row,
    row % 59_999 === 0 ? 8 : row % 8,
    (row * 7) % 9,
    1 + (row % 3),
  ]);
  const base = { topology: { kind: 'mesh', size: [3, 3] } };
  const lines = rows.map((row) => row.join(';'));
  const at = folderWith({
    'study.json': JSON.stringify({
      base: { ...base, traffic: { pattern: { kind: 'trace', file: 't' } } },
    }),
    t: Buffer.from(
      `\ufeffMy trace\r\n\r\nCycle;Source;Destination;Flits\r\n${lines.join('\r\n')}`,
      'utf16le',
    ),
  });
  const { latency, hops, packets } = play(base, rows, 9);
  expect((await runJson(at('study.json'))).points[0]).toMatchObject({ latency, hops, packets });
  expect(packets).toBe(60_000);

  writeFileSync(at('t'), `${lines.join('\n')}\n`.repeat(2) + '5;0;9;1\n');
  await expect(runJson(at('study.json'))).rejects.toThrow('t:120001: The destination must be');
});

test('a long file that changes under a run is noticed', () => {
  const at = folderWith({ t: '1,2,3\n' });
  const file = streamedFileOf(describeLongFile(at('t')));
  const read = () => [...readLongFile(file, () => undefined)].join('');
  expect(read()).toBe('1,2,3\n');
  writeFileSync(at('t'), '1,2,4\n');
  expect(read).toThrow('It has changed');
});
