import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveDesign } from '../../../../shared/design/design';
import { buildModel } from '../../../../shared/engine/build';
import { FastSimulator } from '../../../../shared/engine/fast/simulator';
import { assemble, simulate } from '../../../../shared/engine/simulate';
import { Alarms } from '../../../../shared/engine/terminals/alarms';
import { mesh } from '../../../support/analysis';
import { check } from '../../../support/arbitraries';
import { experimentOf, run } from '../../../support/engine';

/** The default router's, from docs/model.md. */
const idleLatency = (hops, flits) => 5 * hops + flits + 6;
const TRACE = { kind: 'trace', file: 'trace' };

function playWith(traffic, rows, more = {}) {
  const experiment = experimentOf(
    { topology: mesh(4, 4), traffic: { pattern: TRACE, ...traffic }, ...more },
    { trace: rows.join('\n') },
  );
  return simulate({ ...experiment, load: resolveDesign(experiment).workload.recordedLoad });
}

test.for([
  { classes: [{ name: 'read' }, { replyTo: 'read', vcs: [2, 3] }] },
  { outstanding: 2, oneQueue: true, classes: [{}, { regulator: [0.1, 8] }] },
  { batch: 5, sourceQueue: 2 },
])('%j runs on the fast router, speculating', (traffic) => {
  const experiment = experimentOf({ topology: mesh(4, 4), router: { speculative: true }, traffic });
  expect(assemble(experiment, () => 0.1).simulator).toBeInstanceOf(FastSimulator);
});

describe('replies', () => {
  test('a class is answered by name just as by number', () => {
    const withReplyTo = (replyTo) =>
      run(
        {
          topology: mesh(4, 4),
          traffic: {
            classes: [
              { name: 'data', replyTo },
              { name: 'read', packetFlits: 1 },
            ],
          },
          measure: { maxCycles: 2000 },
        },
        0.1,
      );
    expect(withReplyTo('read').events.roundTrips).toBeGreaterThan(100);
    expect(withReplyTo('read')).toEqual(withReplyTo(1));
  });

  test.for([
    [
      [{ name: 'read' }, { replyTo: 'raed' }],
      'traffic.classes.1.replyTo: No class is named "raed". Did you mean "read"?',
    ],
    [[{ name: 'a' }, { name: 'a' }, { replyTo: 'a' }], 'Several classes are named "a"'],
    [[{}, { replyTo: 2 }], 'There is no class 2'],
    [[{}, { replyTo: 2 }, { replyTo: 1 }], 'These replies answer each other'],
    [
      [{}, { replyTo: 0 }, { replyTo: 0 }],
      'traffic.classes.2.replyTo: Name a class that no other class answers',
    ],
  ])('%j is refused', ([classes, message]) => {
    expect(() =>
      resolveDesign(experimentOf({ topology: mesh(2, 2), traffic: { classes } })),
    ).toThrow(message);
  });

  // A reply is created as its request's tail arrives, and leaves in the next cycle.
  test("a trace's request is answered along a chain, in the sum of the idle latencies", () => {
    const classes = [{}, { replyTo: 0, packetFlits: 5 }, { replyTo: 1, packetFlits: 1 }];
    const result = playWith({ classes }, [[0, 0, 15, 2]]);
    const latencies = [idleLatency(6, 2), 1 + idleLatency(6, 5), 1 + idleLatency(6, 1)];
    expect(result.classes.map(({ latency }) => latency.mean)).toEqual(latencies);
    expect(result.events).toMatchObject({
      delivered: 3,
      roundTrips: 1,
      roundTripCycles: latencies[0] + latencies[1] + latencies[2],
    });
    expect(result.classes.map(({ offeredLoad }) => 16 * offeredLoad)).toEqual([2, 5, 1]);
  });

  test('a closed loop holds a trace back until each reply is in', () => {
    const rows = [0, 1, 2].map((cycle) => [cycle, 0, 1, 1]);
    const { cycles } = playWith(
      { outstanding: 1, classes: [{}, { replyTo: 0, packetFlits: 1 }] },
      rows,
    );
    expect(cycles).toBe(3 * 2 * (idleLatency(1, 1) + 1));
  });

  test("each terminal's share of the replies is its share of the requests that arrive", () => {
    const pattern = { kind: 'hot-spot', terminals: [5], fraction: 0.3, includeSelf: false };
    const design = resolveDesign(
      experimentOf({
        topology: mesh(4, 4),
        traffic: { pattern, classes: [{ packetFlits: 1 }, { replyTo: 0, packetFlits: 3 }] },
      }),
    );
    const { feed, streamLoads } = design.workload.offer(0.1, 1);
    const flits = Array(16).fill(0);
    const cycles = 60_000;
    buildModel(design, feed, {
      onDelivery: ({ source, trafficClass }) => (flits[source] += 3 * trafficClass),
    }).runUntil(cycles);
    for (const [terminal, sent] of flits.entries())
      expect(Math.abs(sent / cycles / streamLoads[2 * terminal + 1] - 1)).toBeLessThan(0.1);
    expect(flits[5]).toBeGreaterThan(5 * flits[0]);
  });
});

test("a closed loop keeps Little's law: the requests outstanding are the rate times the round trip", () => {
  const traffic = { outstanding: 3, classes: [{ packetFlits: 1 }, { replyTo: 0, packetFlits: 1 }] };
  const { events, measuredCycles } = run(
    { topology: mesh(4, 4), router: { speculative: true }, traffic },
    2,
  );
  // A place that a reply frees is taken in the next cycle.
  expect((events.roundTripCycles + events.roundTrips) / measuredCycles / 16).toBeCloseTo(3, 1);
});

test('an alarm rings in its cycle, however far ahead that is', () => {
  check(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 900 }), { minLength: 1, maxLength: 70 }),
      (dues) => {
        const alarms = new Alarms(dues.length);
        const rung = [];
        for (let cycle = 0; cycle <= 900; cycle++) {
          alarms.advanceTo(cycle);
          for (const terminal of alarms.due.slice(0, alarms.ring())) {
            if (cycle < dues[terminal]) alarms.set(terminal, dues[terminal]);
            else rung[terminal] = cycle;
          }
        }
        expect(rung).toEqual(dues);
      },
    ),
    30,
  );
});
