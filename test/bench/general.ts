// The general router's speed, in processor time. OTHER names another build's bin/flitwork.js, to run in turn with this one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCHER } from '../support/command.ts';
import { folder, median, ROUNDS, watch } from './programs.ts';

const ONE_CYCLE = {
  routingDelay: 0,
  vcAllocationDelay: 0,
  traversalDelay: 0,
  creditDelay: 0,
  injectionDelay: 0,
};
const grid = (kind, more = {}) => ({ kind, size: [8, 8], ...more });
const instantMesh = grid('mesh', { channelLatency: 0, terminalLatency: 0 });

/** The routers of Ebrahimi et al. (2009), Nguyen and Snyder (1994) and Wang et al. (1999) are as in resources/papers. */
const tree = {
  topology: grid('mesh'),
  multicast: 'dor-tree',
  traffic: { pattern: { kind: 'multicast', count: 8 } },
};
const path = {
  topology: instantMesh,
  multicast: 'dual-path',
  router: {
    ...ONE_CYCLE,
    routingDelay: 1,
    vcs: 1,
    bufferFlits: 3,
    injectionWidth: 4,
    ejectionWidth: 2,
  },
  traffic: { pattern: { kind: 'multicast', count: 10 }, packetFlits: 20 },
};
const chaos = {
  topology: grid('torus', { terminalLatency: 0 }),
  routing: 'minimal-adaptive',
  router: {
    ...ONE_CYCLE,
    routingDelay: 2,
    switching: 'cut-through',
    architecture: 'chaos',
    halfDuplex: 'all',
    vcs: 1,
    bufferFlits: 20,
  },
  traffic: { packetFlits: 20 },
};
const disha = (recovery) => ({
  topology: instantMesh,
  routing: 'minimal-adaptive',
  router: {
    ...ONE_CYCLE,
    bufferFlits: 2,
    inputSpeedup: 4,
    vcReuse: 'conservative',
    selection: 'random',
    recovery,
  },
  traffic: { packetFlits: 32 },
});

/** Each is [base, load, cycles]. */
const CASES = {
  'multicast, trees': [tree, 0.04, 12_000],
  'multicast, paths, saturated': [path, 0.03, 30_000],
  Chaos: [chaos, 0.2, 30_000],
  'Chaos, saturated': [chaos, 0.48, 12_000],
  'Disha, sequential': [disha('disha-sequential'), 0.2, 30_000],
  'Disha, concurrent': [disha('disha-concurrent'), 0.35, 20_000],
};

const REPORT_TIME = `data:text/javascript,
  import { isMainThread } from 'node:worker_threads';
  import { writeSync } from 'node:fs';
  if (isMainThread) process.on('exit', () => writeSync(1, '@' + JSON.stringify(process.cpuUsage())));`;

async function time(launcher, base, load, cycles) {
  const measure = { minWarmupCycles: cycles / 4, minCycles: (3 * cycles) / 4, maxCycles: cycles };
  writeFileSync(join(folder, 'study.json'), JSON.stringify({ base: { ...base, measure }, load }));
  const words = ['run', 'study.json', '--no-store', '--json', '--jobs=1'];
  const { output } = await watch(process.execPath, ['--import', REPORT_TIME, launcher, ...words]);
  const end = output.lastIndexOf('@');
  const { user, system } = JSON.parse(output.slice(end + 1));
  return { seconds: (user + system) / 1e6, ...JSON.parse(output.slice(0, end)).points[0] };
}

/** Starting the command is left out, by taking off a run of a few cycles. */
async function cyclesPerSecond(launcher, [base, load, cycles]) {
  const start = await time(launcher, base, load, 100);
  const whole = await time(launcher, base, load, cycles);
  return (whole.cycles - start.cycles) / (whole.seconds - start.seconds);
}

const launchers = [LAUNCHER, ...(process.env.OTHER ? [process.env.OTHER] : [])];
const [chosen = ''] = process.argv.slice(2);
for (const [name, job] of Object.entries(CASES).filter(([own]) => own.includes(chosen))) {
  const speeds = launchers.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, launcher] of launchers.entries())
      speeds[index].push(await cyclesPerSecond(launcher, job));
  }
  const [own, other] = speeds.map(median);
  const comparison = other
    ? `, ${(own / other).toFixed(2)} times the other's ${other.toFixed(0)}`
    : '';
  console.log(`${name}: ${own.toFixed(0)} cycles a second${comparison}`);
}
