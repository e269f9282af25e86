import { InputError } from '../common/input-error';
import { MAX_CYCLES } from '../common/limits';
import { maximum, range, roundToDigits, sum } from '../common/numbers';
import { Purpose, Random } from '../common/random';
import type { Files } from '../common/settings';
import type { Topology } from '../topology/model';
import { buildClasses, type TrafficClass, type WorkloadSettings } from './classes';
import { BatchFeed, SyntheticFeed, type PacketFeed } from './feed';
import type { TrafficMatrix } from './pattern';
import { silence, type Recording } from './recording';
import { RecordingFeed } from './recording-feed';
import { meanCopies, sourceRates } from './replies';

/** A workload at one load, with what the measurement must know of it. */
export interface Offer {
  feed: PacketFeed;
  /** Flits per terminal per cycle of each class. */
  classLoads: number[];
  packetsPerCycle: number;
  /** Flits per cycle of each stream. A trace leaves them 0. */
  streamLoads: Float64Array;
  /** The time over which arrivals stay correlated, in cycles. */
  memory: number;
  /** For each stream, the variance that its randomness adds to its backlog per cycle, in cycles². */
  backlogVariance: Float64Array;
}

/** Traffic bound to a topology, for any load. */
export interface Workload {
  classes: TrafficClass[];
  meanPacketFlits: number;
  maxPacketFlits: number;
  /** The most that the injection processes can create. */
  maxLoad: number;
  /** A trace's own load, or the most at which a batch can be created. Null for traffic that goes on for ever. */
  recordedLoad: number | null;
  /** Whether what is created depends on what has arrived. */
  isClosedLoop: boolean;
  offer(load: number, seed: number): Offer;
}

/** Each copy of a request has one reply, and both count toward the load. */
function withShares(classes: TrafficClass<TrafficMatrix>[]): TrafficClass<TrafficMatrix>[] {
  const shares = classes.map(({ share, root, depth, sizes, pattern }) =>
    depth === 0
      ? share
      : (classes[root].share * meanCopies(pattern) * sizes.mean()) / classes[root].sizes.mean(),
  );
  if (sum(shares) === 0)
    throw new InputError('At least one class needs a share above 0.', { field: 'traffic.classes' });
  return classes.map((own, index) => ({ ...own, share: shares[index] / sum(shares) }));
}

function isClosedLoop(
  classes: readonly TrafficClass[],
  { outstanding }: WorkloadSettings,
): boolean {
  return outstanding !== undefined || classes.some(({ depth }) => depth > 0);
}

function syntheticWorkload(
  classes: TrafficClass<TrafficMatrix>[],
  terminalCount: number,
  settings: WorkloadSettings,
): Workload {
  const { batch } = settings;
  const rates = classes.map(({ pattern, depth }) => sourceRates(pattern, depth));
  const packetsPerFlit = classes.map(({ share, sizes }) => share / sizes.mean());
  const maxLoad = Math.min(
    ...classes.map(({ injection, pattern, replyTo }, index) =>
      replyTo !== undefined
        ? Infinity
        : injection.maxRate / packetsPerFlit[index] / maximum(pattern.rates),
    ),
  );
  return {
    classes,
    meanPacketFlits: 1 / sum(packetsPerFlit),
    maxPacketFlits: maximum(classes.map(({ longest }) => longest)),
    maxLoad,
    recordedLoad: batch === undefined ? null : roundToDigits(maxLoad, 12),
    isClosedLoop: isClosedLoop(classes, settings),
    offer(load, seed) {
      if (load > maxLoad * (1 + 1e-9)) {
        throw new InputError(
          `${load} is more than the sources can create, at one packet a cycle at most. The limit is ${roundToDigits(maxLoad, 4)} flits per terminal per cycle.`,
          { field: 'load' },
        );
      }
      const streamCount = terminalCount * classes.length;
      const random = new Random(seed, Purpose.Traffic, streamCount);
      const backlogVariance = new Float64Array(streamCount);
      const streamLoads = new Float64Array(streamCount);
      const sizeSpreads = classes.map(
        ({ sizes }) => sizes.mean((flits) => flits ** 2) / sizes.mean() ** 2 - 1,
      );
      let memory = 1;
      const streams = range(streamCount).map((stream) => {
        const index = stream % classes.length;
        const terminal = Math.floor(stream / classes.length);
        const { pattern, injection, sizes, replyTo } = classes[index];
        const rate = load * packetsPerFlit[index] * rates[index][terminal];
        if (rate === 0) return null;
        streamLoads[stream] = load * classes[index].share * rates[index][terminal];
        memory = Math.max(memory, injection.memory(rate));
        backlogVariance[stream] = (injection.dispersion(rate) + sizeSpreads[index]) / rate;
        if (replyTo !== undefined) return null;
        return {
          clock: injection.clock(rate, random, stream),
          destinations: pattern.destinations[terminal],
          avoided: pattern.excludesSelf ? terminal : -1,
          sizes,
          drawSet: pattern.sets
            ? (): readonly number[] => pattern.sets!(terminal, random, stream)
            : null,
        };
      });
      const feed = new SyntheticFeed(streams, random);
      return {
        feed: batch === undefined ? feed : new BatchFeed(feed, classes.length, batch),
        classLoads: classes.map(({ share }) => share * load),
        packetsPerCycle: load * terminalCount * sum(packetsPerFlit),
        streamLoads,
        memory,
        backlogVariance,
      };
    },
  };
}

function countCopies({ isMulticast, packets, trace }: Recording): number {
  if (!isMulticast) return packets;
  let copies = 0;
  for (const { destinations } of trace()) copies += destinations?.length ?? 1;
  return copies;
}

function traceWorkload(
  classes: TrafficClass<Recording>[],
  terminalCount: number,
  settings: WorkloadSettings,
): Workload {
  if (settings.batch !== undefined)
    throw new InputError('A trace has its own packets. Remove this.', { field: 'traffic.batch' });
  if (new Set(classes.filter(({ depth }) => depth === 0).map(({ share }) => share)).size > 1) {
    throw new InputError('Traces have their own loads. Remove the shares.', {
      field: 'traffic.classes',
    });
  }
  const recordings = classes.map(({ pattern, depth, sizes }) =>
    depth === 0 ? pattern : silence(sizes, terminalCount),
  );
  const classPackets = classes.map(({ pattern, depth }) =>
    depth === 0 ? pattern.packets : countCopies(pattern),
  );
  const packets = sum(classPackets);
  const classFlits = classes.map(({ pattern, depth, sizes }, index) =>
    depth === 0 ? pattern.flits : classPackets[index] * sizes.mean(),
  );
  const duration = maximum(classes.map(({ pattern }) => pattern.lastCycle)) + 1;
  const recordedLoad = sum(classFlits) / terminalCount / duration;
  const streamCount = terminalCount * classes.length;
  return {
    classes: classes.map((own, index) => ({ ...own, share: classFlits[index] / sum(classFlits) })),
    isClosedLoop: isClosedLoop(classes, settings),
    meanPacketFlits: sum(classFlits) / packets,
    maxPacketFlits: maximum(classes.map(({ longest }) => longest)),
    maxLoad: Infinity,
    recordedLoad,
    offer(load) {
      const stretch = recordedLoad / load;
      if ((duration - 1) * stretch > MAX_CYCLES) {
        throw new InputError(`At ${load} the trace would last over ${MAX_CYCLES} cycles.`, {
          field: 'load',
        });
      }
      return {
        feed: new RecordingFeed(recordings, stretch),
        classLoads: classFlits.map((flits) => (load * flits) / sum(classFlits)),
        packetsPerCycle: packets / duration / stretch,
        streamLoads: new Float64Array(streamCount),
        memory: 1,
        backlogVariance: new Float64Array(streamCount),
      };
    },
  };
}

export function buildWorkload(
  settings: WorkloadSettings,
  topology: Topology,
  files: Files = {},
): Workload {
  const classes = buildClasses(settings, topology, files);
  const traced = classes.filter(
    (entry): entry is TrafficClass<Recording> => 'trace' in entry.pattern,
  );
  if (traced.length === 0) {
    return syntheticWorkload(
      withShares(classes as TrafficClass<TrafficMatrix>[]),
      topology.terminals.length,
      settings,
    );
  }
  if (traced.length === classes.length)
    return traceWorkload(traced, topology.terminals.length, settings);
  throw new InputError('Either every class is a trace, or none is.', { field: 'traffic.classes' });
}
