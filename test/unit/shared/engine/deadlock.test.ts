import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findDeadlock } from '../../../../shared/engine/fast/deadlock';
import { assemble } from '../../../../shared/engine/simulate';
import { check, router } from '../../../support/arbitraries';
import { experimentOf, run } from '../../../support/engine';

const ring = (first, length) =>
  Array.from({ length }, (_, index) => [first + index, first + ((index + 1) % length)]);

test('dimension order on a torus deadlocks with one VC, round one ring', () => {
  const { status, deadlock, latency, acceptedLoad } = run(
    { topology: 'torus', routing: 'dor', router: { vcs: 1 } },
    0.4,
  );
  expect([status, latency.mean, acceptedLoad]).toEqual(['deadlock', null, null]);
  const routers = [...new Set(deadlock.cycle.map((wait) => wait.router))];
  expect(routers).toHaveLength(8);
  expect(
    Math.min(new Set(routers.map((id) => id % 8)).size, new Set(routers.map((id) => id >> 3)).size),
  ).toBe(1);
  // A flit waits for room in the next router, or for a packet in its own.
  for (const [index, wait] of deadlock.cycle.entries()) {
    const next = deadlock.cycle[(index + 1) % deadlock.cycle.length];
    expect(wait.waitsFor === 'credit' ? next.fromRouter : next.router).toBe(wait.router);
  }
});

test('a second VC and datelines cure it', () => {
  expect(run({ topology: 'torus', routing: 'dor', router: { vcs: 2 } }, 0.9).status).toBe(
    'saturated',
  );
});

test('a deadlock is found while the rest of the network still moves', () => {
  const topology = { kind: 'graph', oneWayLinks: ring(0, 4), links: [[4, 5]] };
  const flows = [
    [0, 3],
    [1, 0],
    [2, 1],
    [3, 2],
    [4, 5],
  ];
  const { status, deadlock } = run(
    {
      topology,
      routing: 'shortest-path',
      router: { vcs: 1, bufferFlits: 2 },
      traffic: { pattern: { kind: 'flows', flows } },
    },
    0.2,
  );
  expect(status).toBe('deadlock');
  expect(new Set(deadlock.cycle.map((wait) => wait.router))).toEqual(new Set([0, 1, 2, 3]));
});

test('a deadlock is reported exactly when the network cannot drain', () => {
  const outcomes = new Set();
  check(
    fc.property(
      router,
      fc.integer({ min: 3, max: 7 }),
      fc.integer({ min: 1, max: 2 }),
      fc.integer({ min: 10, max: 200 }),
      fc.record({
        sharedFlits: fc.constantFrom(0, 0, 1, 5),
        subnetworks: fc.constantFrom(1, 1, 2),
        flitCycles: fc.constantFrom(1, 1, 2),
        switching: fc.constantFrom('wormhole', 'wormhole', 'cut-through', 'store-and-forward'),
      }),
      (settings, length, vcs, cycles, mechanisms) => {
        const bufferFlits = settings.bufferFlits + (mechanisms.switching === 'wormhole' ? 0 : 3);
        const base = {
          topology: { kind: 'graph', oneWayLinks: ring(0, length) },
          routing: 'shortest-path',
          router: { ...settings, ...mechanisms, vcs, bufferFlits },
          seed: cycles,
        };
        const { simulator } = assemble(experimentOf(base), () => 0.5);
        const { fabric } = simulator;
        simulator.runUntil(cycles);
        const early = findDeadlock(fabric);
        simulator.stopInjection();
        simulator.runUntil(cycles + 4000);
        const isStuck = fabric.packets.inUse > 0;
        outcomes.add(isStuck);
        expect(findDeadlock(fabric) !== null).toBe(isStuck);
        if (early) expect(isStuck).toBe(true);
      },
    ),
    400,
  );
  expect(outcomes.size).toBe(2);
});
