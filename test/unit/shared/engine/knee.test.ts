import { describe, expect, test } from 'vitest';
import { range } from '../../../../shared/common/numbers';
import { combineReplications } from '../../../../shared/engine/measurement/replication';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { experimentOf, run } from '../../../support/engine';

const mesh4 = { topology: { kind: 'mesh', size: [4, 4] } };
/** Two terminals send to a third, whose channel is full at a load of a third. */
const funnel = {
  topology: { kind: 'crossbar', ports: 3 },
  traffic: {
    pattern: {
      kind: 'flows',
      flows: [
        [0, 2],
        [1, 2],
      ],
    },
    packetFlits: 2,
  },
  measure: { precision: 0.02, stopAtKnee: true },
};
const runFunnel = (duty, seed = 1) => run({ ...funnel, seed }, duty / 3);

describe('a run that may stop at the knee', () => {
  test('is the same as any other if it ends ok', () => {
    const result = runFunnel(0.6);
    expect(result.status).toBe('ok');
    expect(result).toEqual(run({ ...funnel, measure: { precision: 0.02 } }, 0.6 / 3));
  });

  test("is steady at 97% of a limit, with the queue's latency at a load within its precision", () => {
    // The mean wait of a slotted queue with two Bernoulli sources and two cycles of service.
    const waitAt = (duty) => (1.5 * duty) / (2 * (1 - duty));
    const idle = runFunnel(0.02).latency.min;
    for (const seed of range(4)) {
      const { status, knee, latency, cycles } = runFunnel(0.97, seed);
      expect([status, knee]).toEqual(['unconverged', 'steady']);
      expect(latency.mean - idle).toBeGreaterThan(waitAt(0.97 * 0.98));
      expect(latency.mean - idle).toBeLessThan(waitAt(0.97 * 1.02));
      // Without the stop it would go on to 8 million flits, at one a cycle.
      expect(cycles).toBeLessThan(400_000);
    }
  });

  test('is never steady past the limit', () => {
    for (const seed of range(6)) {
      const { status, knee } = runFunnel(1.005, seed);
      expect(knee ?? status).toMatch(/undecided|saturated/);
    }
  });

  test('is not cut short of a fine precision on the flat of the curve', () => {
    expect(run({ ...funnel, measure: { precision: 0.002, stopAtKnee: true } }, 0.1).status).toBe(
      'ok',
    );
  });

  test('is steady over several seeds only if each is', () => {
    const [ok, steady, undecided] = [0.5, 0.97, 1].map((duty) => runFunnel(duty));
    const cutShort = { ...steady, knee: undefined };
    const kneeWith = (other) => combineReplications([steady, other]).knee;
    expect([ok, undecided, cutShort].map(kneeWith)).toEqual(['steady', 'undecided', undefined]);
  });
});

describe('the bound on the load', () => {
  // A 4×4 mesh has 48 channels, and a packet to the opposite terminal crosses four on average.
  const opposite = { ...mesh4, traffic: { pattern: 'complement' } };
  const toOne = { kind: 'hot-spot', terminals: [5], fraction: 1 };
  test.for([
    ['channels', opposite, 48 / 16 / 4],
    ['narrow channels', { ...opposite, router: { flitCycles: 3 } }, 16 / 16 / 4],
    ['subnetworks', { ...opposite, router: { subnetworks: 2 } }, 96 / 16 / 4],
    ['injection', { ...mesh4, traffic: { pattern: 'neighbour' } }, 1],
    ['a hot spot', { ...mesh4, traffic: { pattern: toOne } }, 1 / 16],
    ['multicast', { ...mesh4, traffic: { pattern: { kind: 'multicast', count: 5 } } }, 1 / 5],
    [
      'replies from a hot spot',
      {
        ...mesh4,
        traffic: {
          classes: [
            { pattern: toOne, packetFlits: 1 },
            { replyTo: 0, packetFlits: 3 },
          ],
        },
      },
      1 / (16 * 0.75 + 0.25),
    ],
  ])('follows from %s', ([, base, bound]) => {
    expect(examine(experimentOf(base)).loadBound).toBeCloseTo(bound, 9);
  });
});
