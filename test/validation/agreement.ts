import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { configOf, EVERYDAY_CASES } from '../bench/cases.ts';
import { ROOT, runJson } from '../support/command.ts';

const FOLDER = join(ROOT, 'test', 'validation', 'booksim');
const TOLERANCES = [0.03, 0.03, 0.06];
const KNEE_LATENCIES = 3;

export const references = JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8'));

/** Runs one reference config through the command, and holds it against BookSim's figures. */
export async function compareWithReference(name) {
  const { idleLatency, knee, points } = references[name];
  const runAt = async (load, ...overrides) =>
    (await runJson(join(FOLDER, name), `injection_rate=${load}`, ...overrides)).points[0];
  const faults = [];
  const errors = [];
  for (const [index, { load, samplePeriod, latency }] of points.entries()) {
    const ours = await runAt(load, `sample_period=${samplePeriod}`);
    const error = ours.latency.mean / latency - 1;
    errors.push(error);
    if (!(Math.abs(error) <= TOLERANCES[index]))
      faults.push(`latency at ${load} is ${ours.latency.mean}, and BookSim's is ${latency}`);
  }
  const below = await runAt(0.9 * knee);
  const above = await runAt(1.1 * knee);
  const [belowRatio, aboveRatio] = [below, above].map(
    ({ latency }) => (latency.mean ?? NaN) / idleLatency,
  );
  if (!(belowRatio < KNEE_LATENCIES))
    faults.push(`at 0.9 of the knee it is ${below.status}, at ${belowRatio} times idle`);
  if (above.status !== 'saturated' && !(aboveRatio > KNEE_LATENCIES))
    faults.push(`at 1.1 of the knee it is ${above.status}, at ${aboveRatio} times idle`);
  return {
    errors,
    belowRatio,
    above: above.status === 'saturated' ? 'saturated' : `${aboveRatio.toFixed(2)}×`,
    faults,
  };
}

export const everydayLatencies = JSON.parse(readFileSync(join(FOLDER, 'everyday.json'), 'utf8'));

/** The same for one of the benchmark's everyday configs, at its own load. */
export async function compareEveryday(name) {
  const folder = mkdtempSync(join(tmpdir(), 'flitwork-'));
  try {
    const file = join(folder, 'case.cfg');
    writeFileSync(file, configOf(EVERYDAY_CASES.find((job) => job.name === name).keys));
    const [{ latency }] = (await runJson(file, 'sample_period=5000')).points;
    const error = latency.mean / everydayLatencies[name] - 1;
    const agrees = Math.abs(error) <= TOLERANCES[0];
    return {
      error,
      faults: agrees
        ? []
        : [`latency is ${latency.mean}, and BookSim's is ${everydayLatencies[name]}`],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function percent(fraction) {
  return `${fraction < 0 ? '−' : '+'}${Math.abs(100 * fraction).toFixed(1)}%`;
}
