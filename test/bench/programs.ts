// Runs one case on Flitwork or a peer. Each gives seconds, cycles, latency and peak memory.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/command.ts';
import { configOf, EVERYDAY_CASES, SPAN } from './cases.ts';

export const ROUNDS = Number(process.env.ROUNDS ?? 3);
export const median = (values) =>
  values.toSorted((left, right) => left - right)[values.length >> 1];

export const folder = mkdtempSync(join(tmpdir(), 'flitwork-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** Linux keeps a process's peak resident memory. Elsewhere it is not measured. */
function peakMegabytes(pid) {
  try {
    return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
  } catch {
    return 0;
  }
}

/** Runs a program to its end, or until it has printed `enough`. */
export function watch(command, parameters, enough = undefined) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, parameters, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
    let [output, megabytes] = ['', 0];
    const look = () => (megabytes = Math.max(megabytes, peakMegabytes(child.pid)));
    const timer = setInterval(look, 50);
    child.stdout.on('data', (text) => {
      look();
      output += text;
      if (enough?.test(output)) child.kill();
    });
    child.on('error', reject).on('close', () => {
      clearInterval(timer);
      resolve({ output, megabytes });
    });
  });
}

function figure(output, pattern) {
  const value = Number([...output.matchAll(pattern)].at(-1)?.[1]);
  if (!(value > 0)) throw new Error(`No ${pattern} in:\n${output.slice(-2000)}`);
  return value;
}

const lengthened = (job) => ({ ...job, cycles: job.cycles * (job.span ?? SPAN) });

/** Runs the cases in one thread. The seconds are their sum, and the rest is the last one's. */
export async function runFlitwork(...cases) {
  const { output, megabytes } = await watch(process.execPath, [
    join(ROOT, 'dist', 'bench', 'engine.js'),
    JSON.stringify(cases.map(lengthened)),
  ]);
  return { ...JSON.parse(output), megabytes };
}

async function runBookSim({ keys, cycles }) {
  // One period of warm-up and three of measurement, whatever they show.
  const length = {
    sim_type: 'throughput',
    sample_period: cycles / 4,
    warmup_periods: 1,
    stopping_thres: '100.0',
    acc_stopping_thres: '100.0',
    latency_thres: '-1.0',
  };
  writeFileSync(join(folder, 'case.cfg'), configOf({ ...keys, ...length }));
  const { output, megabytes } = await watch(process.env.BOOKSIM, ['case.cfg']);
  return {
    seconds: figure(output, /Total run time (\S+)/g),
    cycles: figure(output, /Time taken is (\d+) cycles/g),
    latency: figure(output, /Packet latency average = (\S+)/g),
    megabytes,
  };
}

/** CNSim goes on to higher loads by itself, so it is stopped after the first. */
async function runCnSim(job) {
  // It has none of the everyday cases' features, so it would run a different network.
  if (EVERYDAY_CASES.includes(job)) return null;
  const { keys, cycles } = lengthened(job);
  if (keys.topology !== 'mesh' || keys.routing_function !== 'dor' || job.source) return null;
  writeFileSync(
    join(folder, 'case.ini'),
    `[Network]
topology = SingleChipMesh
scale = ${keys.k}
routing_algorithm = XY
buffer_size = ${Math.max(keys.vc_buf_size, keys.packet_size)}
vc_number = ${keys.num_vcs}
[Workload]
traffic = uniform
packet_length = ${keys.packet_size}
[Simulation]
injection_increment = ${keys.injection_rate}
simulation_time = ${cycles}
timeout_threshold = 1000000
threads = 1
[Files]
output_file = output.csv
log_file = log.txt
`,
  );
  const { output, megabytes } = await watch(process.env.CNSIM, ['case.ini'], /Other Hops/);
  const [first] = output.split('Other Hops');
  return {
    seconds: figure(first, /Time elapsed: (\S+)s/g),
    cycles,
    latency: figure(first, /Average latency: (\S+)/g),
    megabytes,
  };
}

export const programs = {
  Flitwork: runFlitwork,
  ...(process.env.BOOKSIM && { BookSim: runBookSim }),
  ...(process.env.CNSIM && { CNSim: runCnSim }),
};
