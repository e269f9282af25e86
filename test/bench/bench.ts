// The engine on one thread, beside the peers that BOOKSIM and CNSIM name. Arguments pick cases by name.
import { cpus } from 'node:os';
import { BASIC_CASES, CASES, EVERYDAY_CASES, LARGE_MESH } from './cases.ts';
import { median, programs, ROUNDS } from './programs.ts';

const words = process.argv.slice(2);
const isPicked = ({ name }) => words.length === 0 || words.some((word) => name.includes(word));
const whole = (value) =>
  value < 100 ? value.toPrecision(3) : Math.round(value).toLocaleString('en');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

console.log(`${cpus()[0].model}, Node ${process.versions.node}, medians of ${ROUNDS} rounds\n`);
row('Case', 'Program', 'Cycles/s', 'ns per flit-hop', 'Peak MB', 'Latency', 'We are faster by');
row(...Array(7).fill('---'));
const ratios = {};
for (const job of [...CASES, LARGE_MESH].filter(isPicked)) {
  const runs = {};
  // The programs take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < Math.min(ROUNDS, job.rounds ?? ROUNDS); round++) {
    for (const [name, run] of Object.entries(programs)) {
      const result = job !== LARGE_MESH || name === 'Flitwork' ? await run(job) : null;
      if (result) (runs[name] ??= []).push({ ...result, speed: result.cycles / result.seconds });
    }
  }
  for (const [name, own] of Object.entries(runs)) {
    const middle = (key) => median(own.map((run) => run[key]));
    const ratio = median(own.map(({ speed }, round) => runs.Flitwork[round].speed / speed));
    const isPeer = name !== 'Flitwork';
    if (isPeer) (ratios[name] ??= new Map()).set(job, ratio);
    row(
      isPeer ? '' : job.name,
      name,
      whole(middle('speed')),
      whole(1e9 / middle('speed') / runs.Flitwork[0].flitHopsPerCycle),
      Math.round(middle('megabytes')),
      own[0].latency?.toFixed(1),
      isPeer ? ratio.toPrecision(3) : '',
    );
  }
}
console.log();
for (const [name, byCase] of Object.entries(ratios)) {
  for (const [set, cases] of Object.entries({
    basic: BASIC_CASES,
    everyday: EVERYDAY_CASES,
    all: CASES,
  })) {
    const own = cases.flatMap((job) => byCase.get(job) ?? []);
    const mean = own.reduce((product, ratio) => product * ratio ** (1 / own.length), 1);
    if (own.length > 0)
      console.log(
        `${name}, ${set} cases: geometric mean ${whole(mean)}, least ${whole(Math.min(...own))}`,
      );
  }
}
