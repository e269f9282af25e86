import * as z from 'zod';
import { InputError } from '../common/input-error';
import { NEVER } from '../common/limits';
import type { Random } from '../common/random';
import { factoryDefiner } from '../common/settings';

/** Gives the cycle of a stream's next packet after the cycle of its last one (−1 at the start). */
export type Clock = ((lastCycle: number) => number) & {
  /** Set where its gaps are geometric, which a feed can then draw for itself. */
  bernoulliRate?: number;
};

/** When a source creates packets. Rates are in packets per cycle. */
export interface InjectionProcess {
  maxRate: number;
  /** The time over which arrivals stay correlated, in cycles. */
  memory(rate: number): number;
  /** A bound on the variance of a long count of arrivals, over its mean. */
  dispersion(rate: number): number;
  clock(rate: number, random: Random, stream: number): Clock;
}

const defineInjection = factoryDefiner<undefined, InjectionProcess>();

const MEMORYLESS = { maxRate: 1, memory: (): number => 1, dispersion: (): number => 1 };

export const bernoulli = defineInjection({
  kind: 'bernoulli',
  title: 'Bernoulli',
  description: 'In each cycle, a packet with a fixed probability.',
  settings: {},
  create: () => ({
    ...MEMORYLESS,
    clock: (rate, random, stream) =>
      Object.assign((lastCycle: number) => lastCycle + 1 + random.geometric(rate, stream), {
        bernoulliRate: rate,
      }),
  }),
});

export const periodic = defineInjection({
  kind: 'periodic',
  title: 'Periodic',
  description: 'Evenly spaced packets. Each source starts at a random phase.',
  settings: {},
  create: () => ({
    ...MEMORYLESS,
    clock(rate, random, stream) {
      const phase = random.fraction(stream);
      let sent = 0;
      return () => Math.floor((phase + sent++) / rate);
    },
  }),
});

interface Bursts {
  alpha: number;
  beta: number;
  onRate: number;
}

function burstClock({ alpha, beta, onRate }: Bursts, random: Random, stream: number): Clock {
  const spell = (endProbability: number): number => 1 + random.geometric(endProbability, stream);
  // Starting in the stationary state keeps the warm-up short.
  let burstEnd = random.fraction(stream) < alpha / (alpha + beta) ? spell(beta) : 0;
  return (lastCycle) => {
    for (let from = lastCycle + 1; from < NEVER;) {
      const cycle = from + random.geometric(onRate, stream);
      if (cycle < burstEnd) return cycle;
      from = burstEnd + spell(alpha);
      burstEnd = from + spell(beta);
    }
    return NEVER;
  };
}

export const onOff = defineInjection({
  kind: 'on-off',
  title: 'On/off',
  description: 'Bursts from a two-state Markov process. Two settings and the load fix the third.',
  settings: {
    alpha: z.number().positive().max(1).optional().meta({
      title: 'Off to on (α)',
      unit: 'per cycle',
      description: 'A gap lasts 1/α cycles on average. 0.005 unless an on-rate is given.',
    }),
    beta: z.number().min(0).max(1).optional().meta({
      title: 'On to off (β)',
      unit: 'per cycle',
      description: 'A burst lasts 1/β cycles on average. 0.01 unless an on-rate is given.',
    }),
    onRate: z.number().positive().max(1).optional().meta({
      title: 'On-rate',
      unit: 'packets per cycle',
      description: 'The rate within a burst. Give it with one of α and β; the other then follows.',
    }),
  },
  create(settings) {
    const { alpha = 0.005, beta = 0.01, onRate } = settings;
    const derivesAlpha = settings.alpha === undefined;
    if (onRate !== undefined && (derivesAlpha === (settings.beta === undefined) || beta === 0)) {
      throw new InputError('Give it with exactly one of alpha and beta, above 0.', {
        field: 'onRate',
      });
    }
    const burstsAt = (rate: number): Bursts => {
      if (onRate === undefined) return { alpha, beta, onRate: (rate * (alpha + beta)) / alpha };
      return derivesAlpha
        ? { alpha: (beta * rate) / (onRate - rate), beta, onRate }
        : { alpha, beta: (alpha * (onRate - rate)) / rate, onRate };
    };
    const maxRateWith = (rate: number): number => (derivesAlpha ? rate / (1 + beta) : rate);
    return {
      maxRate: onRate === undefined ? alpha / (alpha + beta) : maxRateWith(onRate),
      memory: (rate) => 1 / (burstsAt(rate).alpha + burstsAt(rate).beta),
      dispersion(rate) {
        const bursts = burstsAt(rate);
        return 1 + (2 * bursts.onRate * bursts.beta) / (bursts.alpha + bursts.beta) ** 2;
      },
      clock(rate, random, stream) {
        const bursts = burstsAt(rate);
        if (bursts.beta > 1) {
          throw new InputError(
            'At this load a burst would last under a cycle. Lower alpha or onRate.',
            {
              field: 'traffic.injection',
            },
          );
        }
        return burstClock(bursts, random, stream);
      },
    };
  },
});
