// What a user waits for, and the memory that it takes: whole commands, and workers that have run before.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, globSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { LAUNCHER } from '../support/command.ts';
import { BASIC_CASES } from './cases.ts';
import { folder, median, ROUNDS, runFlitwork, watch } from './programs.ts';

const mesh = (side) => ({ kind: 'mesh', size: [side, side] });
const tenLoads = Array.from({ length: 10 }, (_, index) => ((index + 1) * 36) / 1000);
const curve = {
  base: {
    topology: mesh(8),
    router: { vcs: 4, bufferFlits: 8 },
    traffic: { packetFlits: 4 },
    measure: { precision: 0.02 },
  },
  load: tenLoads,
};

async function runFile(file, ...flags) {
  const start = performance.now();
  const words = [LAUNCHER, 'run', file, '--no-store', '--json', ...flags];
  const { output, megabytes } = await watch(process.execPath, words);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Math.round(megabytes), ...JSON.parse(output) };
}

function command(study, ...flags) {
  writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
  return runFile('study.json', ...flags);
}

const shipped = (pattern) =>
  globSync(`resources/${pattern}.yaml`)
    .sort()
    .map((file) => resolve(file));

function hasSteadyPoint(store) {
  if (!existsSync(store)) return false;
  const database = new Database(store);
  try {
    const query = "SELECT 1 FROM points WHERE result ->> '$.latency.mean' IS NOT NULL";
    return (
      database.pragma('user_version', { simple: true }) > 0 &&
      Boolean(database.prepare(query).get())
    );
  } finally {
    database.close();
  }
}

/** Seconds until a study has stored a point with a latency, or null if it ends without one or takes half a minute. */
async function firstSteadyPoint(file) {
  const store = join(folder, `${basename(file)}.db`);
  const start = performance.now();
  const child = spawn(process.execPath, [LAUNCHER, 'run', file, '--db', store], {
    stdio: 'ignore',
  });
  const exit = once(child, 'exit');
  const isWaiting = () => child.exitCode === null && performance.now() - start < 30_000;
  while (isWaiting() && !hasSteadyPoint(store)) await sleep(50);
  const seconds = hasSteadyPoint(store) ? (performance.now() - start) / 1000 : null;
  child.kill();
  await exit;
  return seconds;
}

/** The median seconds of each action. They take turns. */
async function race(...actions) {
  const times = actions.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, action] of actions.entries()) times[index].push((await action()).seconds);
  return times.map((own) => median(own).toFixed(2));
}

function fixedRun(topology, load, cycles) {
  const measure = { minWarmupCycles: cycles / 4, minCycles: (3 * cycles) / 4, maxCycles: cycles };
  return command({ base: { ...curve.base, topology, measure }, load }, '--jobs=1');
}

const parts = {
  async curves() {
    const [listed, searched] = await race(
      () => command(curve),
      () => command({ ...curve, load: 'auto' }),
    );
    console.log(`Ten points at 2%: ${listed} s. With load: auto, ${searched} s`);
  },
  async searches() {
    writeFileSync(
      join(folder, 'default-mesh.yaml'),
      'base: { topology: { kind: mesh, size: [8, 8] } }',
    );
    for (const file of ['default-mesh.yaml', ...shipped('examples/[13]-*')]) {
      const { seconds, series, points } = await runFile(file, '--jobs=1');
      // Unlike the time, this is the same on every machine.
      const flits = points.reduce((total, point) => total + point.cycles * point.acceptedLoad, 0);
      const widest = Math.max(
        ...series.map(({ saturation }) => saturation.failed / saturation.carried - 1),
      );
      console.log(
        `${basename(file)}: ${seconds.toFixed(1)} s on one worker, ${points.length} points, ${Math.round(flits)} flits a terminal, saturation within ${(100 * widest).toFixed(1)}%`,
      );
    }
  },
  async firstPoints() {
    for (const file of shipped(process.env.STUDIES ?? '*/*')) {
      const seconds = await firstSteadyPoint(file);
      const verdict =
        seconds === null ? 'no steady point' : `first steady point after ${seconds.toFixed(1)} s`;
      console.log(`${basename(file)}: ${verdict}`);
    }
  },
  async workers() {
    const study = { ...curve, vary: { seed: Array.from({ length: 16 }, (_, seed) => seed) } };
    const [one, two] = await race(
      () => command(study, '--jobs=1'),
      () => command(study, '--jobs=2'),
    );
    console.log(`160 points: ${one} s on one worker, ${two} s on two, ${(one / two).toFixed(2)}×`);
  },
  async warm() {
    const study = BASIC_CASES.filter(({ name }) => name.startsWith('8×8 mesh'));
    const others = BASIC_CASES.filter((job) => !study.includes(job) && job.cycles >= 400);
    const brief = others.map((job) => ({ ...job, span: 2, isTimed: false }));
    const [fresh, used] = await race(
      () => runFlitwork(...study),
      () => runFlitwork(...brief, ...study),
    );
    console.log(`A study: ${fresh} s in a new worker, ${used} s after ${others.length} others`);
  },
  async memory() {
    for (const load of [0.1, 0.5]) {
      for (const cycles of [20_000, 200_000]) {
        const { megabytes, points } = await fixedRun(mesh(16), load, cycles);
        const [{ status, cycles: ran }] = points;
        console.log(`16×16 at ${load}, ${status} after ${ran} cycles: ${megabytes} MB`);
      }
    }
  },
  async traces() {
    for (const rows of [1e4, 1e6, 1e7]) {
      const file = join(folder, `${rows}.csv`);
      for (let first = 0; first < rows; first += 1e4) {
        const row = (_, index) => `${first + index},${index % 16},${(7 * index + 3) % 16},1\n`;
        appendFileSync(file, Array.from({ length: 1e4 }, row).join(''));
      }
      const base = { topology: mesh(4), traffic: { pattern: { kind: 'trace', file } } };
      const { seconds, megabytes, points } = await command({ base }, '--jobs=1');
      console.log(`A trace of ${points[0].packets} rows: ${seconds.toFixed(1)} s, ${megabytes} MB`);
    }
    const base = { topology: mesh(4), traffic: { packetFlits: 1 }, measure: { minCycles: 1e7 } };
    const { seconds, points } = await command({ base, load: 1 / 16 }, '--jobs=1');
    console.log(`${points[0].packets} synthetic packets: ${seconds.toFixed(1)} s`);
  },
  async noxim() {
    const file = join(folder, 'table.txt');
    const row = (_, index) => {
      const on = 1000 + ((7919 * index) % 9990);
      return `${index % 64} ${(7 * index + 3) % 64} 0.01 0.01 ${on} ${on + 4} 100000\n`;
    };
    writeFileSync(file, Array.from({ length: 31_000 }, row).join(''));
    const base = { topology: mesh(8), traffic: { pattern: { kind: 'noxim-table', file } } };
    const { seconds, points } = await command({ base }, '--jobs=1');
    console.log(
      `A Noxim table of 31,000 rows, ${points[0].packets} packets: ${seconds.toFixed(1)} s`,
    );
  },
  async large() {
    const { seconds, megabytes } = await fixedRun(mesh(256), 0.004, 2000);
    console.log(`65,536 terminals, 2,000 cycles: ${seconds.toFixed(0)} s, ${megabytes} MB`);
  },
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) await parts[name]();
