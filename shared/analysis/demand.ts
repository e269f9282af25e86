import type { Subject } from './subject';
import { TooLarge } from './subject';

/** Flits per cycle at a load of 1, as [destination × terminals + source], for each traffic class. */
export type Demand = Float64Array[];

const MAX_PAIRS = 2 ** 25;

export function demandOf({ workload, topology }: Subject): Demand {
  const count = topology.terminals.length;
  if (count * count * workload.classes.length > MAX_PAIRS)
    throw new TooLarge(`${count} terminals make too many pairs.`);
  return workload.classes.map(({ pattern, share, depth }) => {
    // Every other class of a chain of replies runs against its pattern.
    const pair = (source: number, destination: number): number =>
      depth % 2 === 0 ? destination * count + source : source * count + destination;
    const rates = new Float64Array(count * count);
    if ('trace' in pattern) {
      for (const { source, destination, destinations = [destination], flits } of pattern.trace()) {
        for (const each of destinations)
          rates[pair(source, each)] +=
            count * share * (depth === 0 ? flits / pattern.flits : 1 / pattern.packets);
      }
      return rates;
    }
    for (const [source, { values, probabilities }] of pattern.destinations.entries()) {
      const own = pattern.excludesSelf ? values.indexOf(source) : -1;
      const scale = (share * pattern.rates[source]) / (own < 0 ? 1 : 1 - probabilities[own]);
      for (let index = 0; index < values.length; index++) {
        if (index !== own) rates[pair(source, values[index])] += scale * probabilities[index];
      }
    }
    return rates;
  });
}

export function permutationDemand(destinations: readonly number[]): Demand {
  const rates = new Float64Array(destinations.length ** 2);
  for (const [source, destination] of destinations.entries())
    rates[destination * destinations.length + source] = 1;
  return [rates];
}
