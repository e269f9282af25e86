// Runs cases one after another in this thread, and prints how they went. It is bundled, as the worker is.
import { simulate } from '../../shared/engine/simulate';
import { toExperiment } from '../../shared/study/experiment';
import { openStudy } from '../../shared/formats/open';
import { configOf } from './cases';

async function time({ keys, cycles, source }) {
  const read = () => source;
  const [{ settings }] = openStudy(configOf(keys), 'case.cfg', [], read).series;
  const routing = source ? { kind: 'file', file: 'mine.ts', options: {} } : settings.routing;
  const experiment = toExperiment({ ...settings, routing }, read);
  const sandbox = source && (await import('../../electron/host/workers/user-routing'));
  const warmup = cycles / 4;
  const measure = { ...experiment.measure, minWarmupCycles: warmup, minCycles: 3 * warmup };
  let start;
  const result = simulate(
    { ...experiment, measure: { ...measure, maxCycles: cycles }, load: settings.load },
    {
      // As in the peers' own clocks, building the network is left out.
      onProgress: (cycle) => cycle === 0 && (start = performance.now()),
      loadUserRouting: (...input) => sandbox.loadUserRouting(...input, console.error),
    },
  );
  const seconds = (performance.now() - start) / 1000;
  const flitsPerCycle = [...result.channelLoads, ...result.injectionLoads];
  return {
    seconds,
    cycles: result.cycles,
    latency: result.latency.mean,
    flitHopsPerCycle: flitsPerCycle.reduce((total, flits) => total + flits),
  };
}

let [last, seconds] = [null, 0];
for (const job of JSON.parse(process.argv[2])) {
  last = await time(job);
  if (job.isTimed !== false) seconds += last.seconds;
}
console.log(JSON.stringify({ ...last, seconds }));
