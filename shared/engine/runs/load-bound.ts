import { maximum, range, sum } from '../../common/numbers';
import type { Design } from '../../design/design';
import type { Topology } from '../../topology/model';
import { tabulatePorts, type PortTable } from '../../topology/ports';
import type { Distribution } from '../../traffic/distribution';
import type { TrafficMatrix } from '../../traffic/pattern';
import { bandwidthsOf } from '../measurement/bandwidths';

/** Mean distances come from as many sources as can be searched from over about this many channels. */
const CHANNELS_TO_SEARCH = 100_000;

/** Flits per cycle from each terminal and to each, at a load of 1 of this pattern alone. */
function terminalLoads(pattern: TrafficMatrix): { sent: number[]; received: Float64Array } {
  const { rates, destinations, meanSetSize } = pattern;
  // Under uniform traffic all sources share one distribution, which is then read once.
  const weights = new Map<Distribution, number>();
  for (const [source, own] of destinations.entries())
    weights.set(own, (weights.get(own) ?? 0) + rates[source] * (meanSetSize?.(source) ?? 1));
  const received = new Float64Array(rates.length);
  for (const [{ values, probabilities }, weight] of weights) {
    for (let index = 0; index < values.length; index++)
      received[values[index]] += weight * probabilities[index];
  }
  return { sent: rates, received };
}

/** A router that cannot be reached counts as no distance away. */
function hopsFrom(
  { routerCount, channels }: Topology,
  outputs: PortTable,
  root: number,
): Int32Array {
  const hops = new Int32Array(routerCount);
  const queue = [root];
  for (const router of queue) {
    for (let slot = outputs.start[router]; slot < outputs.start[router + 1]; slot++) {
      const next = outputs.channel[slot] < 0 ? root : channels[outputs.channel[slot]].to;
      if (next === root || hops[next] > 0) continue;
      hops[next] = hops[router] + 1;
      queue.push(next);
    }
  }
  return hops;
}

/** Over shortest paths. */
function meanHops({ topology, classes }: Design, { rates, destinations }: TrafficMatrix): number {
  const { terminals, channels } = topology;
  const outputs = tabulatePorts(topology, 'outputs');
  const senders = range(rates.length).filter((source) => rates[source] > 0);
  const wanted = Math.ceil(CHANNELS_TO_SEARCH / classes.length / (channels.length + rates.length));
  const count = Math.min(senders.length, wanted);
  const sample = range(count).map(
    (turn) => senders[Math.floor(((turn + 0.5) * senders.length) / count)],
  );
  const hops = sample.map((source) => {
    const distances = hopsFrom(topology, outputs, terminals[source].injectionRouter);
    return (
      rates[source] * destinations[source].mean((end) => distances[terminals[end].ejectionRouter])
    );
  });
  return sum(hops) / sum(sample.map((source) => rates[source]));
}

/**
 * The load at which a terminal's channel is full, or at which shortest paths would fill all the
 * routers' channels. No routing carries more. It is quick for any size, so it is loose, and on a
 * large network its distances are sampled. The traffic must not be a trace.
 */
export function findLoadBound(design: Design): number {
  const { topology, classes } = design;
  const bandwidths = bandwidthsOf(design);
  const injected = new Float64Array(topology.terminals.length);
  const ejected = new Float64Array(topology.terminals.length);
  let crossings = 0;
  for (const { share, depth, pattern: requested } of classes) {
    // A reply goes back along the pairs of the packet that it answers.
    const isReversed = depth % 2 === 1;
    const pattern = requested as TrafficMatrix;
    const { sent, received } = terminalLoads(pattern);
    // The share of a multicast counts each message once, and that of its replies counts them all.
    const copies = depth > 0 ? sum(received) / sum(sent) : 1;
    for (const terminal of injected.keys()) {
      const [own, far] = [sent[terminal], received[terminal] / copies];
      injected[terminal] += share * (isReversed ? far : own);
      ejected[terminal] += share * (isReversed ? own : far);
    }
    crossings += share * injected.length * meanHops(design, pattern);
  }
  return Math.min(
    bandwidths.injection / maximum(injected),
    bandwidths.ejection / maximum(ejected),
    crossings > 0 ? sum(bandwidths.channels) / crossings : Infinity,
  );
}
