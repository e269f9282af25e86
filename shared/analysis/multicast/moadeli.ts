/** Moadeli and Vanderbauwhede's queueing model of multicast on a Quarc (IPDPS 2009). */
import { maximum, range, sum } from '../../common/numbers';
import { Purpose, Random } from '../../common/random';
import { hasPlainTiming } from '../../design/mechanisms';
import { routerDelay } from '../../design/pipeline';
import { MulticastRelation } from '../../routing/multicast-relation';
import { tabulatePorts } from '../../topology/ports';
import { Enumerator } from '../enumerator';
import type { Subject } from '../subject';

export interface MulticastEstimate {
  load: number;
  /** The mean latency of each traffic class. */
  latencies: number[];
}

/** A worm's queues in order: its injection port, its channels and its last ejection port. */
interface Worm {
  queues: number[];
  /** The ejection ports of the destinations on the way. */
  drops: number[];
}

interface Stream {
  trafficClass: number;
  /** Messages per cycle at a load of 1. */
  rate: number;
  worms: Worm[];
}

const SAMPLED_SETS = 16;
const MOST_ROUNDS = 2000;
const POINTS = 24;

/** The expected maximum of independent exponential waits with these means. */
export function expectedMaximum(waits: readonly number[]): number {
  const rates = waits.filter((wait) => wait > 0).map((wait) => 1 / wait);
  const subsets = range(2 ** rates.length)
    .slice(1)
    .map((mask) => rates.filter((_, port) => (mask >> port) & 1));
  return sum(subsets.map((subset) => (subset.length % 2 === 1 ? 1 : -1) / sum(subset)));
}

function streamsOf(subject: Subject): Stream[] {
  const { topology, experiment, workload } = subject;
  const { channels, routerCount } = topology;
  const relation = new MulticastRelation(
    subject.design.multicastRouting!,
    topology,
    experiment.router.vcs,
    new Enumerator(),
  );
  const outputs = tabulatePorts(topology, 'outputs');
  const { hop } = relation;
  const [injection, ejection] = [channels.length, 2 * channels.length];

  // A Quarc's multicast follows its unicast routes.
  function walk(source: number, targets: readonly number[]): Worm {
    const worm: Worm = { queues: [], drops: [] };
    Object.assign(hop, { router: source, inputPort: -1, heading: -1, vcClass: -1 });
    for (const destination of targets) {
      while (hop.router !== destination) {
        Object.assign(hop, {
          destination,
          destinationRouter: destination,
          destinations: [destination],
        });
        relation.evaluate();
        const { port, vcClass } = relation.candidateAt(0);
        const channel = outputs.channel[outputs.start[hop.router] + port];
        worm.queues.push(channel);
        Object.assign(hop, {
          router: channels[channel].to,
          inputPort: channels[channel].toPort,
          heading: port,
          vcClass,
        });
      }
      if (worm.queues.length > 0) worm.drops.push(ejection + worm.queues.at(-1)!);
    }
    if (worm.queues.length > 0)
      worm.queues = [injection + worm.queues[0], ...worm.queues, worm.drops.pop()!];
    return worm;
  }

  const random = new Random(0, Purpose.Pattern);
  return workload.classes.flatMap(({ pattern, share, sizes }, trafficClass) =>
    range(routerCount).flatMap((source): Stream[] => {
      if ('trace' in pattern || pattern.rates[source] === 0) return [];
      const rate = (share * pattern.rates[source]) / sizes.mean();
      const { sets, excludesSelf } = pattern;
      if (sets)
        return range(SAMPLED_SETS).map(() => ({
          trafficClass,
          rate: rate / SAMPLED_SETS,
          worms: relation
            .split(source, sets(source, random, 0))
            .map((targets) => walk(source, targets)),
        }));
      const { values, probabilities } = pattern.destinations[source];
      const places = range(values.length).filter(
        (place) => !excludesSelf || values[place] !== source,
      );
      const total = sum(places.map((place) => probabilities[place]));
      return places.map((place) => ({
        trafficClass,
        rate: (rate * probabilities[place]) / total,
        worms: [walk(source, [values[place]])],
      }));
    }),
  );
}

/** Null unless the series is a Quarc with its own multicast, and messages of one length. */
export function estimateMulticast(subject: Subject): MulticastEstimate[] | null {
  const { topology, experiment, workload, settings } = subject;
  const { structure, channels, terminals, routerCount } = topology;
  const flits = workload.maxPacketFlits;
  const applies =
    structure.kind === 'spidergon' &&
    structure.crossLinks === 2 &&
    channels.length === 4 * routerCount &&
    terminals.length === routerCount;
  if (
    !applies ||
    experiment.multicast.kind !== 'rim-paths' ||
    Math.abs(workload.meanPacketFlits - flits) > 1e-9 ||
    workload.recordedLoad !== null ||
    workload.isClosedLoop ||
    subject.design.failures !== null ||
    !hasPlainTiming(experiment)
  )
    return null;

  const streams = streamsOf(subject);
  const rates = new Float64Array(3 * channels.length);
  const transitions = range(rates.length).map(() => new Map<number, number>());
  for (const { rate, worms } of streams) {
    for (const { queues, drops } of worms) {
      for (const queue of [...queues, ...drops]) rates[queue] += rate;
      for (const [place, next] of queues.slice(1).entries())
        transitions[queues[place]].set(next, (transitions[queues[place]].get(next) ?? 0) + rate);
    }
  }
  const hopTerm = Number(settings.modelHopTerm);
  const { router } = experiment;
  const idle = (hops: number): number =>
    router.injectionDelay +
    2 * terminals[0].latency +
    (hops + 1) * routerDelay(router) +
    hops * channels[0].latency +
    flits -
    1;

  function solve(load: number): MulticastEstimate | null {
    const services = new Float64Array(rates.length).fill(flits);
    const waits = new Float64Array(rates.length);
    // A worm does not wait for those that came by the same channel.
    const waitAfter = (from: number, to: number): number =>
      (1 - transitions[from].get(to)! / rates[to]) * waits[to];
    for (let round = 0, change = Infinity; change > 1e-6; round++) {
      for (const [queue, service] of services.entries()) {
        const rate = load * rates[queue];
        if (rate * service >= 1 || round > MOST_ROUNDS) return null;
        waits[queue] =
          (rate * (service ** 2 + (service - flits) ** 2)) / (2 * (1 - rate * service));
      }
      change = 0;
      for (const [queue, onward] of transitions.entries()) {
        let service = onward.size > 0 ? 0 : flits;
        for (const [next, rate] of onward)
          service += (rate / rates[queue]) * (waitAfter(queue, next) + services[next] + hopTerm);
        change = Math.max(change, Math.abs(service - services[queue]));
        services[queue] = service;
      }
      subject.beat();
    }
    const waitOf = ({ queues }: Worm): number =>
      sum(
        queues.map((queue, place) =>
          place === 0 ? waits[queue] : waitAfter(queues[place - 1], queue),
        ),
      );
    const latencyOf = ({ worms }: Stream): number =>
      expectedMaximum(worms.map(waitOf)) +
      idle(maximum(worms.map(({ queues }) => Math.max(0, queues.length - 2))));
    const latencies = workload.classes.map((_, index) => {
      const own = streams.filter(({ trafficClass }) => trafficClass === index);
      return (
        sum(own.map((stream) => stream.rate * latencyOf(stream))) / sum(own.map(({ rate }) => rate))
      );
    });
    return { load, latencies };
  }

  let [carried, failed] = [0, 1 / flits / maximum(rates)];
  for (let halving = 0; halving < 10; halving++) {
    const middle = (carried + failed) / 2;
    [carried, failed] = solve(middle) ? [middle, failed] : [carried, middle];
  }
  return range(POINTS + 1).flatMap((point) => solve((carried * point) / POINTS) ?? []);
}
