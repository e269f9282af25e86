import { InputError } from '../../common/input-error';
import { MAX_CYCLES } from '../../common/limits';
import { maximum } from '../../common/numbers';
import type { Channel } from '../../topology/model';
import { leastCostPaths } from '../../topology/paths';
import { tabulatePorts } from '../../topology/ports';
import type { Offer, Workload } from '../../traffic/workload';
import type { Design } from '../../design/design';
import { routerDelay } from '../../design/pipeline';
import type { MeasureSettings } from '../../design/measure-settings';
import { BATCHES } from './statistics';

/** The lengths of a run's phases before any is extended, in cycles. */
export interface Schedule {
  warmup: number;
  window: number;
  /** The window where the settings ask for no least length. */
  usualWindow: number;
  limit: number;
}

const LEAST_WARMUP_PACKETS = 1000;
const LEAST_TAGGED_PACKETS = 20_000;
const DEFAULT_LIMIT_FLITS = 8_000_000;
const DEFAULT_LIMIT_PACKETS = 200_000;

/** Roughly the idle latency of the longest packet on the longest path: the network's time scale. */
export function crossingCycles(
  { topology, router, classes, channels, workload }: Design,
  maxPacketFlits = workload.maxPacketFlits,
): number {
  const outputs = tabulatePorts(topology, 'outputs');
  const policies = classes.map(({ policy }) => policy);
  const flitCycles = Math.max(1, maximum(channels.flitCycles));
  const storing = policies.some(({ checkCycles }) => checkCycles !== null)
    ? maxPacketFlits * flitCycles
    : 0;
  const passes = policies.some(({ probe }) => probe?.lead === Infinity) ? 3 : 1;
  const perRouter = routerDelay(router) + flitCycles - 1;
  const costOf = ({ latency }: Channel): number => passes * (latency + perRouter) + storing;
  const costsFrom = (root: number): Float64Array =>
    leastCostPaths(topology, outputs, root, costOf).cost.map((cost) =>
      cost < Infinity ? cost : 0,
    );
  // The farthest router from any start is near the end of a longest path.
  const first = costsFrom(topology.terminals[0].injectionRouter);
  const path = Math.max(maximum(first), maximum(costsFrom(first.indexOf(maximum(first)))));
  const terminalWire = maximum(topology.terminals.map(({ latency }) => latency));
  const wire = Math.max(terminalWire, maximum(topology.channels.map(({ latency }) => latency)));
  const creditLoop = 2 * wire + perRouter + router.creditDelay + 1;
  const flitSpacing = Math.max(
    router.switchAllocationDelay,
    flitCycles,
    creditLoop / router.bufferFlits,
  );
  const ends = router.injectionDelay + 2 * terminalWire + perRouter;
  return Math.ceil(path + ends + (maxPacketFlits - 1) * flitSpacing);
}

function shortestWindow(crossing: number, memory: number): number {
  return BATCHES * Math.max(100, 2 * crossing, 5 * memory);
}

/** Below this load a run needs more cycles to collect its packets, and above it more packets to fill its cycles. */
export function findQuickestLoad(
  { maxCycles = Infinity, minCycles }: MeasureSettings,
  flitsPerPacket: number,
  terminalCount: number,
  crossing: number,
): number {
  const cycles = Math.min(maxCycles, Math.max(minCycles, shortestWindow(crossing, 1)));
  return (LEAST_TAGGED_PACKETS * flitsPerPacket) / terminalCount / cycles;
}

export function planSchedule(
  measure: MeasureSettings,
  workload: Workload,
  offer: Offer,
  crossing: number,
): Schedule {
  const { minWarmupCycles, minCycles, maxCycles } = measure;
  const { packetsPerCycle, memory } = offer;
  const warmup = Math.max(1000, 10 * crossing, 10 * memory, LEAST_WARMUP_PACKETS / packetsPerCycle);
  const window = Math.max(shortestWindow(crossing, memory), LEAST_TAGGED_PACKETS / packetsPerCycle);
  const packetBudget = Math.max(
    DEFAULT_LIMIT_PACKETS,
    DEFAULT_LIMIT_FLITS / workload.meanPacketFlits,
  );
  const shortest = Math.max(warmup, minWarmupCycles) + Math.max(window, minCycles);
  const limit =
    maxCycles ??
    Math.ceil(Math.min(MAX_CYCLES, Math.max(packetBudget / packetsPerCycle, 4 * shortest)));
  if (minWarmupCycles + Math.max(minCycles, BATCHES) > limit) {
    throw new InputError(`The least warm-up and measurement do not fit in ${limit} cycles.`, {
      field: 'measure.maxCycles',
    });
  }
  const fittedWarmup = Math.max(
    minWarmupCycles,
    Math.floor(Math.min(warmup, limit / 4, limit - minCycles)),
  );
  return {
    warmup: fittedWarmup,
    window: Math.max(minCycles, Math.ceil(window)),
    usualWindow: window,
    limit,
  };
}
