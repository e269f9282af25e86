// What a user waits for, and the memory that it takes: whole commands, and workers that have run before.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

async function command(study, ...flags) {
  writeFileSync(join(folder, 'study.json'), JSON.stringify(study));
  const start = performance.now();
  const words = [LAUNCHER, 'run', 'study.json', '--no-store', '--json', ...flags];
  const { output, megabytes } = await watch(process.execPath, words);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Math.round(megabytes), points: JSON.parse(output).points };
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
      console.log(`A trace of ${points[0].packets} rows: ${seconds.toFixed(0)} s, ${megabytes} MB`);
    }
  },
  async large() {
    const { seconds, megabytes } = await fixedRun(mesh(256), 0.004, 2000);
    console.log(`65,536 terminals, 2,000 cycles: ${seconds.toFixed(0)} s, ${megabytes} MB`);
  },
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) await parts[name]();
