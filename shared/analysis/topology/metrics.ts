import { maximum } from '../../common/numbers';
import { hasPlainTiming } from '../../design/mechanisms';
import { routerDelay } from '../../design/pipeline';
import type { Topology } from '../../topology/model';
import { tabulatePorts } from '../../topology/ports';
import type { Subject } from '../subject';
import type { Bounds } from '../throughput/balance';
import { boundBisection } from './bisection';
import { boundCapacity } from './capacity';
import { PathCounter, Side } from './max-flow';

/** Distances are in hops between terminals, a terminal and itself included. What cannot be had is null. */
export interface TopologyReport {
  routers: number;
  terminals: number;
  channels: number;
  /** A router's channels to other routers. */
  degree: { min: number; max: number };
  isConnected: boolean | null;
  diameter: number | null;
  meanDistance: number | null;
  /** Both are the same where it is exact. */
  bisection: Bounds | null;
  /** The routers on one side of the cut that gives the upper bound. */
  bisectionSide: number[] | null;
  capacity: Bounds | null;
  /** Minimal paths between terminals on different routers. */
  minimalPaths: { min: number; mean: number; max: number } | null;
  edgeConnectivity: number | null;
  /** The mean under uniform traffic, on the quickest of the minimal paths. */
  idleLatency: number | null;
}

const MAX_CHANNEL_VISITS = 2e9;
const MAX_FLOW_VISITS = 3e8;

interface Reach {
  hops: Int32Array;
  paths: Float64Array;
  wire: Float64Array;
}

/** Each output slot's far router, or −1, and its latency. */
interface Arcs {
  start: Int32Array;
  ends: Int32Array;
  latencies: Int32Array;
}

function arcsOf(topology: Topology): Arcs {
  const { start, channel } = tabulatePorts(topology, 'outputs');
  return {
    start,
    ends: channel.map((index) => (index < 0 ? -1 : topology.channels[index].to)),
    latencies: channel.map((index) => (index < 0 ? 0 : topology.channels[index].latency)),
  };
}

function reachFrom({ start, ends, latencies }: Arcs, root: number): Reach {
  const routerCount = start.length - 1;
  const hops = new Int32Array(routerCount).fill(-1);
  const paths = new Float64Array(routerCount);
  const wire = new Float64Array(routerCount).fill(Infinity);
  const queue = new Int32Array(routerCount);
  [hops[root], paths[root], wire[root], queue[0]] = [0, 1, 0, root];
  for (let next = 0, queued = 1; next < queued; next++) {
    const router = queue[next];
    const further = hops[router] + 1;
    for (let slot = start[router]; slot < start[router + 1]; slot++) {
      const to = ends[slot];
      if (to < 0) continue;
      if (hops[to] < 0) {
        hops[to] = further;
        queue[queued++] = to;
      }
      if (hops[to] !== further) continue;
      paths[to] += paths[router];
      const length = wire[router] + latencies[slot];
      if (length < wire[to]) wire[to] = length;
    }
  }
  return { hops, paths, wire };
}

function edgeConnectivity(
  topology: Topology,
  sources: number[],
  sinks: number[],
  degree: number,
  beat: () => void,
): number | null {
  // Where every router both sends and receives, a least cut parts any one of them from some other.
  const isTwoWay = topology.terminals.every(
    ({ injectionRouter, ejectionRouter }) => injectionRouter === ejectionRouter,
  );
  const pairCount = isTwoWay ? 2 * sources.length : sources.length * sinks.length;
  if (pairCount * degree * topology.channels.length > MAX_FLOW_VISITS) return null;
  const pairs = isTwoWay
    ? sinks.flatMap((router) => [
        [sources[0], router],
        [router, sources[0]],
      ])
    : sources.flatMap((source) => sinks.map((sink) => [source, sink]));
  const counter = new PathCounter(topology);
  let least = Infinity;
  for (const [source, sink] of pairs.filter(([from, to]) => from !== to)) {
    const sides = new Uint8Array(topology.routerCount);
    [sides[source], sides[sink]] = [Side.Source, Side.Sink];
    least = counter.count(sides, false, least);
    beat();
  }
  return least < Infinity ? least : null;
}

export function measureTopology({
  topology,
  experiment,
  workload,
  beat,
}: Pick<Subject, 'topology' | 'experiment' | 'workload' | 'beat'>): TopologyReport {
  const { router } = experiment;
  const { terminals, channels, routerCount } = topology;
  const degrees = new Int32Array(routerCount);
  for (const { from } of channels) degrees[from]++;
  const report: TopologyReport = {
    routers: routerCount,
    terminals: terminals.length,
    channels: channels.length,
    degree: {
      min: degrees.reduce((least, degree) => Math.min(least, degree)),
      max: maximum(degrees),
    },
    isConnected: null,
    diameter: null,
    meanDistance: null,
    bisection: null,
    bisectionSide: null,
    capacity: topology.capacity === null ? null : [topology.capacity, topology.capacity],
    minimalPaths: null,
    edgeConnectivity: null,
    idleLatency: null,
  };
  const senders = Map.groupBy(terminals, ({ injectionRouter }) => injectionRouter);
  const receivers = Map.groupBy(terminals, ({ ejectionRouter }) => ejectionRouter);
  const sinks = [...receivers.keys()];
  const sinkSizes = [...receivers.values()].map(({ length }) => length);
  if (senders.size * channels.length > MAX_CHANNEL_VISITS) return report;

  const arcs = arcsOf(topology);
  const totals = {
    hops: 0,
    wire: 0,
    paths: 0,
    pairsApart: 0,
    diameter: 0,
    fewestPaths: Infinity,
    mostPaths: 0,
  };
  for (const [source, { length: sending }] of senders) {
    beat();
    const { hops, paths, wire } = reachFrom(arcs, source);
    for (let index = 0; index < sinks.length; index++) {
      const sink = sinks[index];
      if (hops[sink] < 0) return { ...report, isConnected: false, edgeConnectivity: 0 };
      if (sink === source) continue;
      const pairs = sending * sinkSizes[index];
      totals.hops += pairs * hops[sink];
      totals.wire += pairs * wire[sink];
      totals.paths += pairs * paths[sink];
      totals.pairsApart += pairs;
      totals.diameter = Math.max(totals.diameter, hops[sink]);
      totals.fewestPaths = Math.min(totals.fewestPaths, paths[sink]);
      totals.mostPaths = Math.max(totals.mostPaths, paths[sink]);
    }
  }
  const pairCount = terminals.length ** 2;
  const meanDistance = totals.hops / pairCount;
  const terminalWire =
    terminals.reduce((total, { latency }) => total + latency, 0) / terminals.length;
  const serialisation = (workload.meanPacketFlits - 1) * router.switchAllocationDelay;
  const capacity = totals.pairsApart > 0 ? boundCapacity(topology, beat) : report.capacity;
  const bisection = boundBisection(topology, capacity?.[0] ?? 0, beat);
  return {
    ...report,
    isConnected: true,
    diameter: totals.diameter,
    meanDistance,
    capacity,
    bisection: bisection?.bounds ?? null,
    bisectionSide: bisection?.side ?? null,
    minimalPaths:
      totals.pairsApart > 0
        ? { min: totals.fewestPaths, mean: totals.paths / totals.pairsApart, max: totals.mostPaths }
        : null,
    edgeConnectivity: edgeConnectivity(
      topology,
      [...senders.keys()],
      sinks,
      report.degree.max,
      beat,
    ),
    idleLatency: !hasPlainTiming(experiment)
      ? null
      : router.injectionDelay +
        2 * terminalWire +
        (meanDistance + 1) * routerDelay(router) +
        totals.wire / pairCount +
        serialisation,
  };
}
