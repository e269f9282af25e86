import { describe, expect, test } from 'vitest';
import { examine } from '../../../../../shared/engine/runs/static-metrics';
import { firstDeparture } from '../../../../../shared/engine/general/switching/reservation';
import { defineRouting, X } from '../../../../../shared/routing/api';
import { mesh, torus } from '../../../../support/analysis';
import { experimentOf, run } from '../../../../support/engine';
import {
  drain,
  generalOf,
  instant,
  latencyOf,
  ONE_CYCLE,
  playOn,
} from '../../../../support/general';

const line = (hops, packetFlits, router) =>
  latencyOf(
    {
      topology: instant(mesh(hops + 1)),
      router: { ...ONE_CYCLE, bufferFlits: 32, ...router },
      traffic: { packetFlits },
    },
    0,
    hops,
  );
const SHAPES = [
  [1, 2],
  [3, 5],
  [5, 32],
  [9, 16],
];

describe.for(SHAPES)('%i hops and %i flits take', ([hops, flits]) => {
  test('l + L under wormhole, cut-through, hybrid and the bufferless kinds', () => {
    for (const switching of [
      'wormhole',
      'cut-through',
      { kind: 'cut-through', nodeMemory: true },
      'hybrid',
      'two-phase',
      { kind: 'buffered-wormhole', flits: 40 },
    ])
      expect(line(hops, flits, { switching })).toBe(hops + flits);
    for (const switching of ['dropping', 'deflection'])
      expect(line(hops, flits, { switching, bufferFlits: undefined })).toBe(hops + flits);
  });

  test('l + 2K − 1 + L under scouting, and 3l + L − 1 under pipelined circuits', () => {
    for (const distance of [0, 1, 2, 3, 12])
      expect(line(hops, flits, { switching: { kind: 'scouting', distance } })).toBe(
        hops + Math.max(0, 2 * Math.min(distance, hops) - 1) + flits,
      );
    expect(line(hops, flits, { switching: 'pipelined-circuit' })).toBe(3 * hops + flits - 1);
  });

  test.for([1, 3])("the textbook's times at %i cycles a hop", (hopCycles) => {
    const timed = (switching) =>
      latencyOf(
        {
          topology: { ...instant(mesh(hops + 1)), channelLatency: hopCycles - 1 },
          router: { ...ONE_CYCLE, bufferFlits: 32, switching },
          traffic: { packetFlits: flits },
        },
        0,
        hops,
      );
    expect(timed('store-and-forward')).toBe(hops * (hopCycles + flits));
    expect(timed('cut-through')).toBe(hops * hopCycles + flits);
    expect(timed('circuit')).toBe(3 * hops * hopCycles + flits);
  });
});

test("in the textbook's diagrams, the tail of 5 flits makes its fourth hop in cycle 19, or 7", () => {
  expect(line(4, 5, { switching: { kind: 'store-and-forward', checkCycles: 0 } }) - 2).toBe(19);
  expect(line(4, 5, { switching: 'cut-through' }) - 2).toBe(7);
});

test('a circuit is routed at every router on its way out and back', () => {
  const latency = (switching) => latencyOf({ topology: mesh(5), router: { switching } }, 0, 4);
  // Out and back at 5 cycles a hop; data then skips routing and VC allocation at 5 routers.
  expect(latency('circuit') - latency('wormhole')).toBe(2 * 4 * 5 - 5 * 2);
});

describe('hybrid switching', () => {
  const base = { topology: mesh(4, 4), traffic: { packetFlits: 8 }, measure: { maxCycles: 3000 } };
  const under = (switching) =>
    run({ ...base, router: { vcs: 1, bufferFlits: 2, switching } }, 0.13);

  test('with h = 0 is cut-through, and with a long h wormhole', () => {
    const buffering = under({ kind: 'hybrid', hops: 0 });
    expect(buffering.events.bufferings).toBeGreaterThan(50);
    expect(buffering).toEqual(under({ kind: 'cut-through', nodeMemory: true }));
    for (const hops of [5, 1_000_000])
      expect({ ...under({ kind: 'hybrid', hops }), events: null }).toEqual(under('wormhole'));
  });

  test.for([0, 1, 2])('buffers at most once in %i + 1 hops', (hops) => {
    const { simulator } = generalOf(
      {
        topology: mesh(8),
        traffic: { packetFlits: 8 },
        router: { vcs: 1, bufferFlits: 2, switching: { kind: 'hybrid', hops } },
      },
      0.3,
    );
    const gaps = new Set();
    for (let cycle = 50; cycle <= 3000; cycle += 50) {
      simulator.runUntil(cycle);
      for (const leg of simulator.core.legs())
        if (leg.isInMemory) gaps.add(leg.parent.hopsSinceMemory);
    }
    expect(Math.min(...gaps)).toBe(hops + 1);
  });

  test('a routing function chooses for each packet', () => {
    const definition = defineRouting({
      route: (hop, candidates) => candidates.add(hop.portToward(X)),
      whenBlocked: (_, { flits }) => (flits < 5 ? 'buffer' : 'wait'),
    });
    const routing = { name: 'Mine', definition, options: {}, locate: () => ({}) };
    const bufferings = [4, 5].map((flits) => {
      const { simulator } = playOn(
        { topology: mesh(3), router: { vcs: 1, switching: 'programmed' } },
        [
          [0, 1, 2, 30],
          [0, 0, 2, flits],
        ],
        { routing },
      );
      simulator.runUntil(200);
      return simulator.events();
    });
    expect(bufferings).toMatchObject([
      { bufferings: 1, delivered: 2 },
      { bufferings: 0, delivered: 2 },
    ]);
  });
});

test.for([
  ['wormhole', 4],
  [{ kind: 'buffered-wormhole', flits: 8 }, 2],
  [{ kind: 'buffered-wormhole', flits: 16 }, 1],
])('a blocked packet of 16 flits under %j fills %i buffers', ([switching, buffers]) => {
  const { simulator } = playOn(
    { topology: mesh(7), router: { vcs: 1, bufferFlits: 4, switching } },
    [
      [0, 5, 6, 500],
      [0, 0, 6, 16],
    ],
  );
  simulator.runUntil(150);
  expect(
    [...simulator.core.legs()].filter(
      (leg) => leg.packet.flits === 16 && leg.lane && leg.arrived > leg.departed,
    ),
  ).toHaveLength(buffers);
});

test.for([
  [0.125, 0.109],
  [1, 0.432],
])("a dropping 4-ary 3-fly at load %f delivers the textbook's %f", ([load, delivered]) => {
  const result = run(
    {
      topology: { kind: 'butterfly', radix: 4, stages: 3 },
      router: { switching: { kind: 'dropping', resend: false }, injectionWidth: 1 },
      traffic: { packetFlits: 1 },
      measure: { maxCycles: 3000 },
    },
    load,
  );
  expect(result.acceptedLoad / delivered).toBeCloseTo(1, 1.6);
  expect(result.minimumFlowLoad).toBeNull();
});

test('under deflection no flit ever waits in the network, and each deflection on a mesh costs two hops', () => {
  const { simulator, deliveries } = generalOf(
    {
      topology: mesh(4, 4),
      routing: 'minimal-adaptive',
      router: { switching: 'deflection' },
      traffic: { packetFlits: 1 },
    },
    0.5,
  );
  simulator.runUntil(500);
  drain(simulator);
  const distance = ({ source, destination }) =>
    Math.abs((source % 4) - (destination % 4)) + Math.abs((source >> 2) - (destination >> 2));
  const { misroutes, retries } = simulator.events();
  expect(misroutes).toBeGreaterThan(100);
  expect(retries).toBe(0);
  expect(deliveries.reduce((extra, each) => extra + each.hops - distance(each), 0)).toBe(
    2 * misroutes,
  );
});

describe('flit reservation', () => {
  test("the textbook's flit that arrives in cycle 9 leaves in 12", () =>
    expect(firstDeparture(10, 12, new Set([10]))).toBe(12));

  test('with fast control wires, data is not routed, and needs fewer buffers', () => {
    const latency = (switching, bufferFlits, packetFlits) =>
      latencyOf(
        {
          topology: { ...mesh(7), channelLatency: 4 },
          router: { switching, bufferFlits },
          traffic: { packetFlits },
        },
        0,
        6,
      );
    // Only the first router's routing and allocation are left.
    expect(latency('wormhole', 8, 4) - latency('flit-reservation', 8, 4)).toBe(6 * 2);
    const stall = (switching) => latency(switching, 7, 64) - latency(switching, 64, 64);
    expect(stall('wormhole')).toBeGreaterThan(30);
    expect(stall('flit-reservation')).toBeLessThan(5);
  });
});

test.for([
  [
    { router: { switching: 'cut-through', bufferFlits: 3 } },
    'router.bufferFlits: With this switching a buffer must hold a packet',
  ],
  [
    { router: { switching: 'circuit', speculative: true } },
    'router.speculative: This does not go with a head that reserves its path',
  ],
  [{ router: { switching: 'deflection', bufferFlits: 2 } }, 'routers that have no buffers'],
  [{ router: { switching: 'programmed' } }, 'whenBlocked'],
  [{ router: { flowControl: 'on-off', bufferFlits: 4 } }, 'Give at least 6'],
  [{ router: { flowControl: 'ack-nack' } }, 'router.outputBufferFlits'],
  [{ router: { flowControl: 'on-off', internalSpeedup: 2 } }, 'no credits to bound that queue'],
  [{ router: { switching: 'dropping', outputSpeedup: 2 } }, 'routers that have no buffers'],
  [{ router: { crossbar: 'bus', holdSwitch: true } }, 'this switch, which has no allocator'],
  [{ router: { halfDuplex: 'all', injectionWidth: 2 } }, 'It needs a channel each way'],
  [{ multicast: 'dor-tree', faults: { randomLinks: 1, atCycle: 9 } }, 'faults.atCycle: Only'],
  [{ router: { architecture: 'chaos' } }, 'needs "cut-through"'],
  [{ router: { narrowChannels: [[0, 5, 2]] } }, 'There is no channel [0,5]'],
  [{ topology: torus(4, 4), router: { recovery: 'north-lane' } }, 'It needs a mesh'],
  [
    { router: { service: { kind: 'tdm', strict: true } }, traffic: { classes: [{}, {}] } },
    'Class 1 has no slot',
  ],
  [{ traffic: { classes: [{ vcs: [2, 4] }] } }, 'traffic.classes.0.vcs'],
  [{ traffic: { classes: [{ replyTo: 0 }] } }, 'traffic.classes.0.replyTo: These replies'],
  [{ traffic: { classes: [{ regulator: [0.1, 2] }] } }, "σ must be at least a packet's 4 flits"],
  [{ faults: { randomLinks: 25 } }, 'faults.randomLinks: Only 24'],
])('%j is refused', ([settings, message]) =>
  expect(() => examine(experimentOf({ topology: mesh(4, 4), ...settings }))).toThrow(message),
);
