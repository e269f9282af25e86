import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../../shared/common/random';
import { nextLoads, topLoad } from '../../../../shared/study/auto-load';
import { offeredBracket, saturationBracket } from '../../../../shared/study/saturation-bracket';
import { check } from '../../../support/arbitraries';

const START = {
  loadBound: 1,
  quickestLoad: 0.3,
  capacity: null,
  channelBandwidth: 1,
  meanPacketFlits: 4,
  maxLoad: 4,
  injectionWidth: 1,
};

function sweep(pointAt, start = START) {
  const samples = [];
  for (let loads; (loads = nextLoads(samples, start)).length > 0 && samples.length < 200;) {
    expect(nextLoads(samples.toReversed(), start)).toEqual(loads);
    samples.push(...loads.map((offeredLoad) => ({ offeredLoad, ...pointAt(offeredLoad) })));
  }
  return samples;
}

/** What a network accepts past saturation, as a multiple of its limit. */
const OVERLOADS = {
  flat: () => 1,
  collapsing: (duty) => 0.5 + 0.5 / duty ** 8,
  unfair: (duty) => 0.3 + 0.7 * duty,
};

/** An M/D/1 queue that saturates at `limit`, with its busiest channel then `busy`. Within `fog` of that, runs cannot tell. */
function queue({ limit, busy = 1, overload = 'flat', fog = 0 }) {
  return (load) => {
    const duty = load / limit;
    const acceptedLoad = duty < 1 ? load : limit * OVERLOADS[overload](duty);
    const isUndecided = Math.abs(duty - 1) < fog;
    return {
      acceptedLoad,
      minimumFlowLoad: Math.min(load, limit / duty),
      maxChannelLoad: busy * Math.min(1, duty),
      measuredCycles: 20_000,
      packets: 20_000,
      status: isUndecided ? 'unconverged' : duty < 1 ? 'ok' : 'saturated',
      knee: isUndecided ? 'undecided' : undefined,
      latency: { mean: duty < 1 ? 30 + (4 * duty) / (1 - duty) : null, ci95: 0 },
    };
  };
}

const networks = fc.record({
  limit: fc.integer({ min: 5, max: 950 }).map((thousandths) => thousandths / 1000),
  busy: fc.constantFrom(1, 0.8, 0.3),
  overload: fc.constantFrom(...Object.keys(OVERLOADS)),
  fog: fc.constantFrom(0, 0.01),
});

test('it brackets saturation within 5%, starts near idle, and reaches into the bend', () => {
  check(
    fc.property(networks, (network) => {
      const { limit } = network;
      const samples = sweep(queue(network));
      const { carried, failed } = saturationBracket(samples);
      const loads = samples
        .filter(({ status }) => status === 'ok')
        .map(({ offeredLoad }) => offeredLoad);
      expect(carried < limit && limit <= failed && failed <= 1.05000001 * carried).toBe(true);
      expect(loads.length).toBeGreaterThanOrEqual(10);
      expect(samples.length).toBeLessThanOrEqual(20);
      expect(Math.min(...loads)).toBeLessThanOrEqual(0.1 * limit);
      expect(loads.filter((load) => load > 0.7 * limit).length).toBeGreaterThanOrEqual(2);
    }),
    500,
  );
});

test.for(['flat', 'unfair'])(
  'a %s network that its channels limit needs two overloaded runs, and two near the knee',
  (overload) => {
    const samples = sweep(queue({ limit: 0.37, overload, fog: 0.01 }));
    expect(samples[0].status).toBe('ok');
    expect(samples.filter(({ status }) => status !== 'ok')).toHaveLength(2);
    expect(
      samples.filter(({ offeredLoad }) => Math.abs(offeredLoad / 0.37 - 1) < 0.05),
    ).toHaveLength(2);
  },
);

test('it ends, with loads that the sources can create, whatever the runs say', () => {
  check(
    fc.property(networks, fc.nat(), fc.constantFrom(0.05, 0.3, 2), (network, seed, noise) => {
      const random = new Random(seed, 1);
      const pointAt = (load) =>
        queue({ ...network, fog: noise * random.fraction() })(
          load * (1 + noise * random.fraction()),
        );
      const loads = sweep(pointAt).map(({ offeredLoad }) => offeredLoad);
      expect(loads.length).toBeLessThan(45);
      expect(new Set(loads).size).toBe(loads.length);
      expect(loads.every((load) => load > 0 && load <= 1)).toBe(true);
    }),
    500,
  );
});

test('it ends at the top load of a network that never saturates, and gives up on one that always does', () => {
  const bracket = saturationBracket(sweep(queue({ limit: 5 }), { ...START, maxLoad: 1 / 3 }));
  expect(bracket).toEqual({ carried: 0.333, failed: null });
  expect(sweep(queue({ limit: 1e-9 }))).toHaveLength(5);
});

test('the top load never exceeds what the sources can create', () => {
  expect([4, 2 / 3, 0.25].map((maxLoad) => topLoad({ maxLoad, injectionWidth: 1 }))).toEqual([
    1, 0.666, 0.25,
  ]);
});

test('a point at the knee is carried only if it was shown steady', () => {
  const at = (offeredLoad, more) => ({
    offeredLoad,
    ...queue({ limit: 0.5 })(offeredLoad),
    ...more,
  });
  const carriedWith = (knee) =>
    saturationBracket([at(0.4), at(0.49, { status: 'unconverged', knee }), at(0.6)]).carried;
  expect(['steady', 'undecided', undefined].map(carriedWith)).toEqual([0.49, 0.4, 0.4]);
});

test('what is lost is not carried', () => {
  const samples = [0.2, 0.5, 0.6].map((offeredLoad) => ({
    offeredLoad,
    ...queue({ limit: 0.55 })(offeredLoad),
    acceptedLoad: offeredLoad / 2,
    minimumFlowLoad: null,
  }));
  expect(offeredBracket(samples)).toEqual({ carried: 0.5, failed: 0.6 });
  expect(saturationBracket(samples)).toEqual({ carried: 0.25, failed: 0.3 });
});
