import { InputError } from '../../common/input-error';
import { maximum, range, roundToDigits, sum, toDigits } from '../../common/numbers';
import { Purpose, Random } from '../../common/random';
import { hasPlainTiming } from '../../design/mechanisms';
import { demandOf, permutationDemand, type Demand } from '../demand';
import { Explorer } from '../explorer';
import { keep, offersSeveralPaths, sortStates, strandsAny } from '../state-graph';
import { TooLarge, type Subject } from '../subject';
import type { Bounds } from './balance';
import { boundBestSplit, type Commodity } from './best-split';
import { PairLoads } from './pair-loads';
import { estimateLatency } from './queueing';
import { SampledPermutations } from './sampled-permutations';
import { WorstCaseSearch } from './worst-case';

/** Throughputs are fractions of capacity. An exact figure is null for adaptive routing, and a bound for oblivious. */
export interface ThroughputFigures {
  ideal: number | null;
  worstCase: number | null;
  idealBounds: Bounds | null;
  worstCaseBounds: Bounds | null;
  /** Under the study's traffic at a load of 1. */
  channelLoads: number[] | null;
  bottleneck: { channel: number; from: number; to: number; load: number } | null;
  /** The flows of the worst case; for adaptive routing, in that of an even split. */
  worstPermutation: [source: number, destination: number][] | null;
  /** The channel that those flows load most. */
  worstChannel: number | null;
  average: {
    samples: number;
    harmonic: number;
    arithmetic: number;
    histogram: [throughput: number, count: number][];
  } | null;
  local: number | null;
  latencyEstimate: { load: number; latency: number }[] | null;
  /** Why figures are missing, if any are. */
  note: string | null;
}

export const NO_FIGURES: ThroughputFigures = {
  ideal: null,
  worstCase: null,
  idealBounds: null,
  worstCaseBounds: null,
  channelLoads: null,
  bottleneck: null,
  worstPermutation: null,
  worstChannel: null,
  average: null,
  local: null,
  latencyEstimate: null,
  note: null,
};

const MAX_LOAD_TABLE = 2 ** 26;
const MAX_KEPT_STATES = 6_000_000;
const HISTOGRAM_BINS_PER_UNIT = 100;

function submeshTerminals(
  { topology: { structure, terminals } }: Subject,
  size: readonly number[],
): number[] {
  if (
    structure.kind !== 'lattice' ||
    size.length !== structure.size.length ||
    size.some((side, axis) => side > structure.size[axis])
  ) {
    throw new InputError(`A block of ${size.join('×')} does not fit this topology.`, {
      field: 'analysis.submeshes',
    });
  }
  return range(terminals.length).filter((terminal) =>
    toDigits(terminals[terminal].injectionRouter, structure.size).every(
      (position, axis) => position < size[axis],
    ),
  );
}

const harmonicThroughput = (loads: readonly number[]): number => loads.length / sum(loads);

/** Works out channel loads for a function that delivers every pair and has no loop. */
export class ThroughputAnalysis {
  private readonly subject: Subject;
  private readonly capacity: number;
  private readonly explorer: Explorer;
  /** The terminals on each router that has any. */
  private readonly sources: Map<number, number[]>;

  constructor(subject: Subject, capacity: number) {
    const { terminals } = subject.topology;
    this.subject = subject;
    this.capacity = capacity;
    this.explorer = new Explorer(subject);
    this.sources = Map.groupBy(
      range(terminals.length),
      (terminal) => terminals[terminal].injectionRouter,
    );
  }

  /** Null if it turns out that some packet strands or loops. */
  figures(): ThroughputFigures | null {
    const { subject, capacity } = this;
    const { channels, terminals } = subject.topology;
    const sources = [...this.sources.values()];
    if (sources.length * channels.length > MAX_LOAD_TABLE)
      throw new TooLarge('The channel loads need too much memory.');
    const demand = demandOf(subject);
    const search = new WorstCaseSearch(sources, channels.length);
    const blocks = [
      range(terminals.length),
      ...subject.settings.submeshes.map((size) => submeshTerminals(subject, size)),
    ];
    const samplers = this.makeSamplers(blocks);
    const pairLoads = new PairLoads(sources.length, channels.length);
    const loads = new Float64Array(channels.length);
    const { worstCase, permutations } = subject.settings;
    const needsEveryPair = worstCase || permutations !== 0;
    let isAdaptive = false;
    for (const commodity of this.commodities(demand, needsEveryPair)) {
      if (!commodity) return null;
      const { graph, order, rates } = commodity;
      isAdaptive ||= offersSeveralPaths(graph);
      pairLoads.find(graph, order);
      for (const [source, rate] of rates.entries()) pairLoads.addTo(loads, source, rate);
      if (graph.trafficClass > 0) continue;
      if (worstCase) search.add(graph.destination, pairLoads);
      for (const sampler of samplers) sampler.add(graph.destination, pairLoads);
    }

    const busiest = maximum(loads);
    const worst = search.solve(subject.beat);
    const worstPermutation = worst && [...worst.permutation.entries()];
    const worstChannel = worst?.channel ?? null;
    const note = search.isOutOfMemory ? 'The worst case needs too much memory.' : null;
    if (isAdaptive || this.explorer.enumerator.hasDecided) {
      return {
        ...NO_FIGURES,
        note,
        worstPermutation,
        worstChannel,
        idealBounds: busiest > 0 ? this.boundSplit(demand, busiest) : null,
        worstCaseBounds: worst && [
          1 / worst.load / capacity,
          this.boundSplit(permutationDemand(worst.permutation), worst.load)[1],
        ],
      };
    }
    const [average, ...local] = samplers.map((sampler) => sampler.busiestLoads());
    const channel = loads.indexOf(busiest);
    const blockSizes = blocks.slice(1).map(({ length }) => length);
    const hasLocal = local.length > 0 && local.every(({ length }) => length > 0);
    return {
      ...NO_FIGURES,
      note,
      worstPermutation,
      worstChannel,
      ideal: busiest > 0 ? 1 / busiest / capacity : null,
      worstCase: worst && roundToDigits(1 / worst.load / capacity, 6),
      channelLoads: [...loads],
      bottleneck:
        busiest > 0
          ? { channel, from: channels[channel].from, to: channels[channel].to, load: busiest }
          : null,
      average: average.length > 0 ? this.describeAverage(average) : null,
      local: hasLocal
        ? sum(local.map((samples, block) => blockSizes[block] * harmonicThroughput(samples))) /
          sum(blockSizes) /
          capacity
        : null,
      latencyEstimate: !hasPlainTiming(subject.experiment)
        ? null
        : estimateLatency(subject, demand, loads),
    };
  }

  private makeSamplers(blocks: readonly number[][]): SampledPermutations[] {
    const { topology, settings, experiment } = this.subject;
    const cost = topology.terminals.length * topology.channels.length;
    const samples =
      settings.permutations ?? Math.min(10_000, Math.max(100, Math.floor(1e9 / cost)));
    if (
      samples * blocks.length * (topology.channels.length + topology.terminals.length) >
      4 * MAX_LOAD_TABLE
    ) {
      throw new InputError('This many need too much memory on this network.', {
        field: 'analysis.permutations',
      });
    }
    const states = new Map([...this.sources.keys()].map((router, state) => [router, state]));
    const stateOf = (terminal: number): number =>
      states.get(topology.terminals[terminal].injectionRouter)!;
    const random = new Random(experiment.seed, Purpose.Pattern);
    return blocks.map(
      (terminals) =>
        new SampledPermutations(terminals, stateOf, samples, topology.channels.length, random),
    );
  }

  /** Each is good until the next. Null stands for a destination that some packet does not reach. */
  private *commodities(demand: Demand, hasEverySource: boolean): Generator<Commodity | null> {
    const count = this.subject.topology.terminals.length;
    for (const [trafficClass, pairRates] of demand.entries()) {
      for (let destination = 0; destination < count; destination++) {
        const senders = [...this.sources]
          .map(([router, terminals]) => ({
            router,
            rate: sum(terminals.map((source) => pairRates[destination * count + source])),
          }))
          .filter(({ rate }) => hasEverySource || rate > 0);
        const graph = this.explorer.explore(
          destination,
          trafficClass,
          senders.map(({ router }) => router),
        );
        const order = strandsAny(graph) ? null : sortStates(graph);
        this.subject.beat();
        yield order && { graph, order, rates: senders.map(({ rate }) => rate) };
      }
    }
  }

  /** `evenSplitLoad` is the busiest channel's when traffic is spread evenly, which is one possible split. */
  private boundSplit(demand: Demand, evenSplitLoad: number): Bounds {
    const kept: Commodity[] = [];
    let states = 0;
    for (const commodity of this.commodities(demand, false)) {
      if ((states += commodity!.graph.stateCount) > MAX_KEPT_STATES)
        throw new TooLarge('Bounding the throughput needs too much memory.');
      kept.push({ ...commodity!, graph: keep(commodity!.graph) });
    }
    // A decision is mixed up with random choices, so having the pick of both gives only an upper bound.
    const { hasDecided } = this.explorer.enumerator;
    const [lower, upper] = boundBestSplit(
      kept,
      this.subject.topology.channels.length,
      hasDecided,
      this.subject.beat,
    );
    return [
      Math.max(1 / evenSplitLoad, hasDecided ? 0 : lower) / this.capacity,
      upper / this.capacity,
    ];
  }

  private describeAverage(loads: readonly number[]): ThroughputFigures['average'] {
    const throughputs = loads.map((load) => 1 / load / this.capacity);
    const bins = Map.groupBy(throughputs, (throughput) =>
      Math.round(throughput * HISTOGRAM_BINS_PER_UNIT),
    );
    return {
      samples: loads.length,
      harmonic: harmonicThroughput(loads) / this.capacity,
      arithmetic: sum(throughputs) / loads.length,
      histogram: [...bins]
        .sort(([left], [right]) => left - right)
        .map(([bin, { length }]) => [bin / HISTOGRAM_BINS_PER_UNIT, length]),
    };
  }
}
