import { InputError } from '../../common/input-error';
import { maximum, range } from '../../common/numbers';
import { resolveDesign, type Design } from '../../design/design';
import { TraceFeed } from '../../traffic/feed';

import { buildModel } from '../build';
import { crossingCycles } from '../measurement/schedule';
import type { Experiment } from '../../design/experiment';
import { lostOf, type Activity } from '../contract/result';
import type { Environment } from '../simulate';

/** Terminals. Several destinations make a multicast. */
export interface Message {
  source: number;
  destinations: number[];
}

export interface MessageResult {
  flits: number;
  /** Router-to-router channels crossed, by all copies. */
  links: number;
  /** Cycles until the last tail has arrived. */
  latency: number;
  deliveries: { destination: number; hops: number; latency: number }[];
  /** The two routers of each channel used, in the order of first use. */
  channels: [from: number, to: number][];
  /** For each packet that left the source, the numbers of its channels. Unicasts are given as one. */
  worms: number[][];
  /** Of one flit, over all copies: buffers written, and switches crossed, each of which is a read too. */
  writes: number;
  crossings: number;
  /** All the flits that it moved. */
  activity: Activity;
  /** Where a budget has set the width. */
  channelBits?: number;
}

const PATIENCE_IN_CROSSINGS = 64;

/** Replies, limits at the source and the history of a table have no bearing on one message. */
function designForOneMessage(
  experiment: Experiment,
  isMulticast: boolean,
  loadUserRouting: Environment['loadUserRouting'],
): Design {
  const { multicast } = experiment;
  const hits = isMulticast &&
    multicast.kind === 'vctm' && { multicast: { ...multicast, hitRate: 1 } };
  const design = resolveDesign({ ...experiment, ...hits }, loadUserRouting);
  return {
    ...design,
    classes: design.classes.map((own) => ({ ...own, depth: 0, replyClass: null, regulator: null })),
    sources: { oneQueue: false },
  };
}

/** Simulates one message in an empty network, as the longest packet of the first class of its kind. */
export function followMessage(
  experiment: Experiment,
  { source, destinations }: Message,
  { loadUserRouting, onProgress }: Environment = {},
): MessageResult {
  const isMulticast = destinations.length > 1 && experiment.multicast.kind !== 'unicasts';
  const design = designForOneMessage(experiment, isMulticast, loadUserRouting);
  const { topology, workload } = design;
  const count = topology.terminals.length;
  const stray = [source, ...destinations].find((terminal) => terminal >= count);
  if (stray !== undefined)
    throw new InputError(`There is no terminal ${stray}. They are 0 to ${count - 1}.`);
  if (new Set(destinations).size < destinations.length)
    throw new InputError('Name each destination once.');

  const trafficClass = Math.max(
    0,
    workload.classes.findIndex(({ isMulticast }) => isMulticast === destinations.length > 1),
  );
  const flits = workload.classes[trafficClass].longest;

  const packet = { cycle: 0, source, destination: destinations[0], flits };
  const packets = isMulticast
    ? [{ ...packet, destinations }]
    : destinations.map((destination) => ({ ...packet, destination }));
  const classCount = workload.classes.length;

  const deliveries: MessageResult['deliveries'] = [];
  const worms = new Map<number, Set<number>>();
  let links = 0;
  const simulator = buildModel(
    design,
    new TraceFeed(
      range(count * classCount).map((stream) =>
        stream === source * classCount + trafficClass ? packets : [],
      ),
    ),
    {
      onDelivery({ destination, hops }, latency) {
        links += hops;
        if (!isMulticast) deliveries.push({ destination, hops, latency });
      },
      onCopy(destination, worm, path, latency) {
        deliveries.push({ destination, hops: path.length, latency });
        worms.set(worm, new Set([...(worms.get(worm) ?? []), ...path]));
      },
    },
  );
  const limit = PATIENCE_IN_CROSSINGS * destinations.length * crossingCycles(design, flits);
  const used = new Set<number>();
  while (deliveries.length < destinations.length) {
    const events = simulator.events();
    if (events && lostOf(events) + events.unsent > 0)
      throw new InputError('The message cannot be delivered.', { field: 'faults' });
    if (simulator.cycle >= limit)
      throw new InputError(
        `The message had not arrived after ${limit} cycles. "flitwork analyze" can say why.`,
        { field: isMulticast ? 'multicast' : 'routing' },
      );
    simulator.runUntil(simulator.cycle + 1);
    onProgress?.(simulator.cycle);
    for (const [channel, sent] of simulator.channelFlits().entries())
      if (sent > 0) used.add(channel);
  }
  const activity = {
    channelLoads: [...simulator.channelFlits()],
    injectionLoads: [...simulator.injectedFlits()],
    ejectionLoads: [...simulator.ejectedFlits()],
  };
  return {
    flits,
    links,
    latency: maximum(deliveries.map(({ latency }) => latency)),
    deliveries,
    channels: [...used].map((channel) => [
      topology.channels[channel].from,
      topology.channels[channel].to,
    ]),
    worms: isMulticast ? [...worms.values()].map((own) => [...own]) : [[...used]],
    writes: links + (isMulticast ? worms.size : destinations.length),
    crossings: links + destinations.length,
    activity,
    channelBits: experiment.fitting?.channelBits,
  };
}
