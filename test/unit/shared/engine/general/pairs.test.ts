// Any two ordinary features go together.
import { expect, test } from 'vitest';
import { resolveDesign } from '../../../../../shared/design/design';
import { buildModel } from '../../../../../shared/engine/build';
import { mesh, torus } from '../../../../support/analysis';
import { experimentOf } from '../../../../support/engine';

const LOAD = 0.1;
const CYCLES = 400;
const router = (settings) => ({ router: settings });
const FEATURES = {
  torus: { topology: torus(4, 4) },
  dragonfly: { topology: { kind: 'dragonfly', routersPerGroup: 2, globalChannels: 1 } },
  'fat tree': { topology: { kind: 'fat-tree', radix: 4, levels: 2 } },
  'adaptive routing': { routing: 'duato' },
  speculation: router({ speculative: true }),
  lookahead: router({ lookahead: true }),
  'internal speedup': router({ internalSpeedup: 2 }),
  'input speedup': router({ inputSpeedup: 2 }),
  'output speedup': router({ outputSpeedup: 2 }),
  'three iterations': router({ switchAllocator: { kind: 'islip', iterations: 3 } }),
  'slow VC allocation': router({ vcAllocationDelay: 2 }),
  'priority by age': router({ priority: 'age' }),
  'cut-through': router({ switching: 'cut-through' }),
  'output buffers': router({ outputBufferFlits: 4 }),
  'shared buffers': router({ sharedFlits: 8 }),
  subnetworks: router({ subnetworks: 2 }),
  replies: { traffic: { classes: [{}, { replyTo: 0 }] } },
  "classes' VCs": { traffic: { classes: [{ vcs: [0, 3] }, { vcs: [4, 7] }] } },
  'a closed loop': { traffic: { outstanding: 4 } },
  'a trace': { traffic: { pattern: { kind: 'trace', file: 'trace' } } },
  'tree multicast': {
    multicast: 'dor-tree',
    traffic: { pattern: { kind: 'multicast', count: 3 } },
  },
  faults: { faults: { randomLinks: 1 } },
  'parallel channels': { topology: { parallelChannels: 2 } },
  recovery: router({ recovery: 'disha-sequential' }),
};

function merged(left, right) {
  if (typeof left !== 'object' || typeof right !== 'object') return right ?? left;
  if (right.kind && left.kind !== right.kind) return left.kind ? right : { ...left, ...right };
  const keys = [...new Set([...Object.keys(left), ...Object.keys(right)])];
  const entries = keys.map((key) => [key, merged(left[key], right[key])]);
  return Array.isArray(left) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

const names = Object.keys(FEATURES);
const pairs = names
  .flatMap((first, index) => names.slice(index + 1).map((second) => [first, second]))
  .filter((pair) => !pair.every((name) => FEATURES[name].topology?.kind));

function experimentFor(pair) {
  const features = pair.map((name) => FEATURES[name]);
  const base = features.reduce(merged, { topology: mesh(4, 4), router: { vcs: 8 } });
  // A trace names its own destinations.
  if (pair.includes('a trace')) base.traffic = { ...base.traffic, ...FEATURES['a trace'].traffic };
  if (base.multicast && !base.topology.size) base.multicast = 'vctm';
  if (base.routing && !base.topology.size)
    base.routing = base.topology.kind === 'dragonfly' ? 'ugal' : 'adaptive-fat-tree';
  const rows = Array.from({ length: CYCLES / 4 }, (_, row) => {
    const [one, other] = [(5 * row + 1) % 6, ((5 * row + 1) % 6) + 1];
    return [4 * row, row % 5, base.multicast ? `${one}|${other % 6}` : one, 4];
  });
  return experimentOf(base, { trace: rows.join('\n') });
}

test('there are 273 pairs', () => expect(pairs).toHaveLength(273));

test.for(pairs)('%s with %s delivers every message that has a way', (pair) => {
  const experiment = experimentFor(pair);
  const design = resolveDesign(experiment);
  const { feed } = design.workload.offer(design.workload.recordedLoad ?? LOAD, experiment.seed);
  let [taken, delivered, answered] = [0, 0, 0];
  const take = feed.take.bind(feed);
  feed.take = (stream) => (taken++, take(stream));
  const isAnswered = pair.includes('replies');
  const model = buildModel(design, feed, {
    onDelivery({ trafficClass, destinations }) {
      delivered++;
      answered += Number(isAnswered && trafficClass === 0 && !destinations);
    },
    onCopy: () => (answered += Number(isAnswered)),
  });
  model.runUntil(CYCLES);
  model.stopInjection();
  model.runUntil(3 * CYCLES);
  const undeliverable = model.events()?.undeliverable ?? 0;
  expect(taken).toBeGreaterThan(20);
  expect(delivered + undeliverable).toBe(taken + answered);
  expect(undeliverable).toBeLessThanOrEqual(pair.includes('faults') ? taken * 0.75 : 0);
});
