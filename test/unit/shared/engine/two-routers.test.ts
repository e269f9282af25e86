// The general router is the oracle: wherever both routers apply, they must do the same, cycle for cycle.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveDesign } from '../../../../shared/design/design';
import { buildModel } from '../../../../shared/engine/build';
import { FastSimulator } from '../../../../shared/engine/fast/simulator';
import { buildTopology } from '../../../../shared/topology/registry';
import { mesh, torus } from '../../../support/analysis';
import { experimentOf } from '../../../support/engine';
import { generalOf } from '../../../support/general';

const RUNS = Number(process.env.FLITWORK_RUNS ?? 1);
const CYCLES = 300;
/** How often both look for deadlock, and how many looks they may take to agree. */
const CHECK_CYCLES = 25;
const CHECKS_TO_AGREE = 5;
const { boolean, constant, constantFrom, nat, oneof, record } = fc;
const sometimes = (usual, ...others) =>
  oneof({ weight: 2, arbitrary: constant(usual) }, constantFrom(...others));

const ANY_SELECTION = ['none', 'none', 'random', 'first', 'most-credits', 'fewest-busy-vcs'];
const GRID_SELECTION = [...ANY_SELECTION, 'diagonal', 'congestion-threshold'];
const network = oneof(
  ...[
    [{ topology: mesh(4, 3), routing: 'dor' }, GRID_SELECTION],
    [{ topology: mesh(3, 3), routing: 'duato' }, [...GRID_SELECTION, 'look-ahead']],
    [{ topology: mesh(4, 4), routing: 'minimal-adaptive' }, [...GRID_SELECTION, 'look-ahead']],
    [{ topology: torus(4, 3), routing: 'valiant' }, GRID_SELECTION],
    [{ topology: mesh(4, 4), routing: { kind: 'romm', order: 'random' } }, GRID_SELECTION],
    [{ topology: torus(4, 4), routing: 'up-down' }, ANY_SELECTION],
    [
      {
        topology: { ...mesh(3, 3), parallelChannels: 2, concentration: 2, channelLatency: 2 },
        routing: 'odd-even',
      },
      GRID_SELECTION,
    ],
    [
      {
        topology: { kind: 'fat-tree', radix: 2, levels: 3, terminalLatency: 0 },
        routing: 'adaptive-fat-tree',
      },
      ANY_SELECTION,
    ],
    [
      {
        topology: { kind: 'flattened-butterfly', size: [3, 3], concentration: 1 },
        routing: 'ugal',
      },
      GRID_SELECTION,
    ],
  ].map(([base, selections]) =>
    record({ base: constant(base), selection: constantFrom(...selections) }),
  ),
);

const allocators = [
  'islip',
  { kind: 'islip', iterations: 3 },
  'separable-input-first',
  { kind: 'separable-input-first', arbiter: 'matrix', iterations: 2 },
  { kind: 'separable-output-first', arbiter: 'matrix' },
  'wavefront',
  { kind: 'wavefront', advance: 'past-winner' },
  'lonely-output',
];
const blind = ['islip', 'separable-input-first', 'wavefront'].map((kind) => ({
  kind,
  priorities: false,
}));

const router = record({
  vcs: constantFrom(8, 9),
  bufferFlits: constantFrom(1, 2, 3, 4, 5, 6, 8, 9, 17),
  routingDelay: nat(3),
  vcAllocationDelay: nat(3),
  switchAllocationDelay: sometimes(1, 2, 3),
  traversalDelay: nat(3),
  pipelinedStages: sometimes(true, false),
  speculative: boolean(),
  strictSpeculation: boolean(),
  holdSwitch: sometimes(false, true),
  creditDelay: nat(2),
  injectionDelay: nat(1),
  lookahead: boolean(),
  vcReuse: constantFrom('auto', 'conservative'),
  // Two random allocators would share their draws in another order.
  vcAllocator: constantFrom(...allocators),
  switchAllocator: constantFrom(...allocators, ...blind, 'pim'),
  priority: constantFrom('none', 'age', 'network-age', 'class'),
  inputSpeedup: constantFrom(1, 2),
  outputSpeedup: sometimes(1, 2, 3),
  internalSpeedup: sometimes(1, 1.7, 2),
  injectionWidth: constantFrom(1, 2),
  ejectionWidth: constantFrom(1, 2),
  injectionVc: constantFrom('round-robin', 'random', 'destination'),
  skipFullVcs: boolean(),
  preferEmptyVcs: boolean(),
  subnetworks: sometimes(1, 2, 3),
  sharedFlits: sometimes(0, 1, 3, 12),
  flitCycles: sometimes(1, 2, 3),
  // Of the first few channels.
  narrowChannels: sometimes([], [2, 4, 1, 3]),
  terminalVcs: sometimes(undefined, 1, 3, 10),
  switching: sometimes(
    'wormhole',
    'cut-through',
    'store-and-forward',
    { kind: 'store-and-forward', checkCycles: 0 },
    { kind: 'store-and-forward', checkCycles: 3 },
  ),
});

const LONGEST = 7;
const MIX = [{ flits: 1 }, { flits: 4 }];
const classes = constantFrom(
  { packetFlits: 1 },
  { packetFlits: 5 },
  { classes: [{ priority: 1, packetFlits: 2 }, { packetFlits: LONGEST }] },
  {
    classes: [
      { vcs: [0, 3], regulator: [0.2, 6] },
      { vcs: [4, 7], routing: 'shortest-path', switching: 'wormhole' },
    ],
  },
  {
    classes: [
      { name: 'request', packetFlits: 1, vcs: [0, 3] },
      { replyTo: 'request', packetFlits: MIX, vcs: [4, 7] },
    ],
  },
  {
    classes: [
      { replyTo: 2, subnetwork: 0 },
      { packetFlits: MIX },
      { replyTo: 1, packetFlits: 2, regulator: [0.3, 2] },
    ],
  },
);
const sources = record({
  outstanding: sometimes(undefined, 1, 4),
  sourceQueue: sometimes(undefined, 2),
  batch: sometimes(undefined, 6),
  oneQueue: sometimes(false, true),
});
const faults = sometimes({}, { randomLinks: 2 }, { randomLinks: 1, randomRouters: 1 });

function baseOf({
  network: { base, selection },
  router: settings,
  classes: own,
  sources: limits,
  ...rest
}) {
  const bufferFlits = settings.bufferFlits + (settings.switching === 'wormhole' ? 0 : LONGEST - 1);
  const { channels } = buildTopology(experimentOf(base).topology);
  const narrowChannels = settings.narrowChannels.map((cycles, index) => [
    channels[3 * index].from,
    channels[3 * index].to,
    cycles,
  ]);
  return {
    ...base,
    ...rest,
    router: { ...settings, selection, bufferFlits, narrowChannels },
    traffic: { ...own, ...limits },
  };
}

const sorted = (deliveries) =>
  deliveries
    .map(({ source, destination, trafficClass, flits, createdAt, injectedAt, hops, cycle }) =>
      String([cycle, source, destination, trafficClass, flits, createdAt, injectedAt, hops]),
    )
    .sort();

const cases = record({ network, router, classes, sources, faults, seed: nat(1000) }).map(baseOf);

function compare(base, load, cycles) {
  const stops = Array.from(
    { length: cycles / CHECK_CYCLES },
    (_, stop) => (stop + 1) * CHECK_CYCLES,
  );
  const design = resolveDesign(experimentOf(base));
  const found = [];
  const listener = { onDelivery: (delivery, cycle) => found.push({ ...delivery, cycle }) };
  const fast = buildModel(design, design.workload.offer(load, base.seed).feed, listener);
  const { simulator: general, deliveries } = generalOf(base, load);
  const verdicts = stops.map((cycle) =>
    [fast, general].map((model) => (model.runUntil(cycle), model.findDeadlock() !== null)),
  );
  expect(fast).toBeInstanceOf(FastSimulator);
  expect(sorted(found)).toEqual(sorted(deliveries));
  expect(fast.channelFlits()).toEqual(general.channelFlits());
  expect(fast.injectedFlits()).toEqual(general.injectedFlits());
  expect(fast.ejectedFlits()).toEqual(general.ejectedFlits());
  expect(fast.oldestUndelivered()).toEqual(general.oldestUndelivered());
  if (design.mechanisms.length > 0) expect(fast.events()).toEqual(general.events());
  // Flits that are still joining a frozen buffer can hide its deadlock for a while, from either router.
  const first = verdicts.findIndex((both) => both.includes(true));
  const soonAfter = verdicts.slice(first, first + CHECKS_TO_AGREE);
  if (first >= 0 && soonAfter.length === CHECKS_TO_AGREE)
    for (const router of [0, 1]) expect(soonAfter.some((both) => both[router])).toBe(true);
  return { delivered: found.length, isDeadlocked: first >= 0 };
}

test(
  'both routers deliver every packet in the same cycle',
  () => {
    let delivered = 0;
    fc.assert(
      fc.property(cases, constantFrom(0.1, 0.4, 0.9), (base, load) => {
        delivered += compare(base, load, CYCLES).delivered;
      }),
      { seed: 6, numRuns: 150 * RUNS, endOnFailure: true },
    );
    expect(delivered).toBeGreaterThan(150 * RUNS * 50);
  },
  180_000 * RUNS,
);

test(
  'both routers find the same deadlocks',
  () => {
    const unsafe = record({
      network: constant({
        base: { topology: torus(5, 3), routing: 'minimal-adaptive' },
        selection: 'none',
      }),
      router: fc
        .tuple(router, constantFrom(1, 1, 2), constantFrom(1, 2))
        .map(([settings, vcs, bufferFlits]) => ({ ...settings, vcs, bufferFlits, subnetworks: 1 })),
      classes: constant({ packetFlits: MIX, pattern: { kind: 'tornado' } }),
      sources: constant({}),
      faults,
      seed: nat(1000),
    }).map(baseOf);
    let deadlocks = 0;
    fc.assert(
      fc.property(unsafe, (base) => {
        deadlocks += Number(compare(base, 0.9, 400).isDeadlocked);
      }),
      { seed: 6, numRuns: 50 * RUNS, endOnFailure: true },
    );
    expect(deadlocks).toBeGreaterThan(10 * RUNS);
  },
  180_000 * RUNS,
);
