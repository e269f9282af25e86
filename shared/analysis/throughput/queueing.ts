import { maximum, range, sum } from '../../common/numbers';
import { routerDelay } from '../../design/pipeline';
import type { Demand } from '../demand';
import type { Subject } from '../subject';

const SHARES_OF_LIMIT = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

/**
 * Latency against load, with every channel an independent M/G/1 queue. `channelLoads` are those at
 * a load of 1. It leaves out allocation, buffers and bursts, so it is an estimate and no bound.
 */
export function estimateLatency(
  { topology, experiment, workload }: Subject,
  demand: Demand,
  channelLoads: Float64Array,
): { load: number; latency: number }[] {
  const { terminals, channels } = topology;
  const { router } = experiment;
  const count = terminals.length;
  const sent = new Float64Array(count);
  const received = new Float64Array(count);
  for (const rates of demand) {
    for (let pair = 0; pair < rates.length; pair++) {
      sent[pair % count] += rates[pair];
      received[Math.floor(pair / count)] += rates[pair];
    }
  }
  const idle =
    router.injectionDelay +
    routerDelay(router) +
    (workload.meanPacketFlits - 1) * router.switchAllocationDelay +
    sum(
      range(count).map(
        (terminal) => (sent[terminal] + received[terminal]) * terminals[terminal].latency,
      ),
    ) /
      count +
    sum(
      channelLoads.map((load, channel) => load * (routerDelay(router) + channels[channel].latency)),
    ) /
      count;
  // E[L²]/E[L]: the size of the packet that a flit taken at random is in.
  const blockingFlits = sum(
    workload.classes.map(
      ({ share, sizes }) => (share * sizes.mean((flits) => flits ** 2)) / sizes.mean(),
    ),
  );
  const queues = [
    ...[...channelLoads].map((flow) => ({ flow, duty: flow })),
    ...[...sent].map((flow) => ({ flow, duty: flow / router.injectionWidth })),
    ...[...received].map((flow) => ({ flow, duty: flow / router.ejectionWidth })),
  ];
  const limit = 1 / maximum(queues.map(({ duty }) => duty));
  return SHARES_OF_LIMIT.map((share) => {
    const load = share * limit;
    const waits = queues.map(
      ({ flow, duty }) => (flow * load * duty * blockingFlits) / (2 * (1 - load * duty)),
    );
    return { load, latency: idle + sum(waits) / count };
  });
}
