import { InputError, underField } from '../common/input-error';
import { MAX_CYCLES } from '../common/limits';
import { maximum, range, roundToDigits, sum } from '../common/numbers';
import { Purpose, Random } from '../common/random';
import type { Files } from '../common/settings';
import type { Topology } from '../topology/model';
import { Distribution } from './distribution';
import { BatchFeed, SyntheticFeed, type PacketFeed } from './feed';
import type { InjectionProcess } from './injection';
import { isTraced, type TrafficMatrix } from './pattern';
import { record, type Recording } from './recording';
import { RecordingFeed } from './recording-feed';
import { injections, patterns } from './registry';
import type { TrafficSettings } from './settings';

export interface TrafficClass<Kind = TrafficMatrix | Recording> {
  name: string;
  priority: number;
  /** Its part of the load. The shares add up to 1. */
  share: number;
  pattern: Kind;
  injection: InjectionProcess;
  sizes: Distribution;
  /** Its longest packet, in flits. */
  longest: number;
  isMulticast: boolean;
  /** The class that it answers. Its own sources then create nothing. */
  replyTo?: number;
}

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
  /** For each stream, the variance that chance adds to its backlog per cycle, in cycles². */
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

type ClassSettings = Partial<NonNullable<TrafficSettings['classes']>[number]>;

function checkReplies(listed: readonly ClassSettings[]): void {
  for (const [index, { replyTo, share = 0, pattern, injection }] of listed.entries()) {
    if (replyTo === undefined) continue;
    const place = { field: `traffic.classes.${index}.replyTo` };
    if (
      !listed[replyTo] ||
      listed[replyTo].replyTo !== undefined ||
      listed.findIndex((own) => own.replyTo === replyTo) < index
    )
      throw new InputError(
        'Name a class that is not a reply, and that no other class answers.',
        place,
      );
    if (pattern || injection || (share !== 0 && share !== 1))
      throw new InputError(
        'A reply follows its request. Remove its share, pattern and injection.',
        place,
      );
  }
}

/** A reply has as many packets as its request, and both count toward the load. */
function withShares(classes: TrafficClass[]): TrafficClass[] {
  const shares = classes.map(({ share, replyTo, sizes }) =>
    replyTo === undefined
      ? share
      : (classes[replyTo].share * sizes.mean()) / classes[replyTo].sizes.mean(),
  );
  if (sum(shares) === 0)
    throw new InputError('At least one class needs a share above 0.', { field: 'traffic.classes' });
  return classes.map((own, index) => ({ ...own, share: shares[index] / sum(shares) }));
}

function buildClasses(settings: TrafficSettings, topology: Topology, files: Files): TrafficClass[] {
  const listed: ClassSettings[] = settings.classes ?? [{}];
  checkReplies(listed);
  return listed.map((own, index) => {
    const fieldOf = (key: 'pattern' | 'injection'): string =>
      own[key] ? `traffic.classes.${index}.${key}` : `traffic.${key}`;
    const { pattern, injection, packetFlits } = { ...settings, ...own } as TrafficSettings;
    const mix = typeof packetFlits === 'number' ? [{ flits: packetFlits, weight: 1 }] : packetFlits;
    if (isTraced(pattern) && injection.kind !== 'bernoulli') {
      throw new InputError('A trace has its own timing. Remove this.', {
        field: fieldOf('injection'),
      });
    }
    const longest = maximum(mix.map(({ flits }) => flits));
    if (own.regulator && own.regulator[1] < longest)
      throw new InputError(`σ must be at least a packet's ${longest} flits.`, {
        field: `traffic.classes.${index}.regulator`,
      });
    const sizes = new Distribution(
      mix.map(({ flits }) => flits),
      mix.map(({ weight }) => weight),
    );
    const built = underField(fieldOf('pattern'), () => {
      const made = patterns.get(pattern.kind).create(pattern, { topology, files });
      return 'trace' in made ? record(made.trace, sizes, topology.terminals.length) : made;
    });
    const isMulticast = 'trace' in built ? built.isMulticast : built.sets !== undefined;
    if (isMulticast && listed.some(({ replyTo }) => replyTo === index))
      throw new InputError('A multicast cannot have replies.', { field: fieldOf('pattern') });
    return {
      isMulticast,
      longest: 'trace' in built ? built.longest : longest,
      replyTo: own.replyTo,
      name: own.name ?? `Class ${index}`,
      priority: own.priority ?? 0,
      share: own.share ?? 1,
      pattern: built,
      injection: underField(fieldOf('injection'), () =>
        injections.get(injection.kind).create(injection, undefined),
      ),
      sizes,
    };
  });
}

function syntheticWorkload(
  classes: TrafficClass<TrafficMatrix>[],
  terminalCount: number,
  { batch, outstanding }: TrafficSettings,
): Workload {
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
    isClosedLoop: outstanding !== undefined || classes.some(({ replyTo }) => replyTo !== undefined),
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
        const rate = load * packetsPerFlit[index] * pattern.rates[terminal];
        if (rate === 0) return null;
        streamLoads[stream] = load * classes[index].share * pattern.rates[terminal];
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

function traceWorkload(
  classes: TrafficClass<Recording>[],
  terminalCount: number,
  settings: TrafficSettings,
): Workload {
  if (
    settings.batch !== undefined ||
    settings.classes?.some(({ replyTo, regulator }) => replyTo !== undefined || regulator)
  )
    throw new InputError(
      'A trace has its own packets and timing. Remove the batch, replies and token buckets.',
      { field: 'traffic' },
    );
  if (classes.some(({ share }) => share !== classes[0].share)) {
    throw new InputError('Traces have their own loads. Remove the shares.', {
      field: 'traffic.classes',
    });
  }
  const recordings = classes.map(({ pattern }) => pattern);
  const packets = sum(recordings.map((own) => own.packets));
  const classFlits = recordings.map(({ flits }) => flits);
  const duration = maximum(recordings.map(({ lastCycle }) => lastCycle)) + 1;
  const recordedLoad = sum(classFlits) / terminalCount / duration;
  const streamCount = terminalCount * classes.length;
  return {
    classes,
    isClosedLoop: settings.outstanding !== undefined,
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
  settings: TrafficSettings,
  topology: Topology,
  files: Files = {},
): Workload {
  const classes = withShares(buildClasses(settings, topology, files));
  const traced = classes.filter(
    (entry): entry is TrafficClass<Recording> => 'trace' in entry.pattern,
  );
  if (traced.length === 0) {
    return syntheticWorkload(
      classes as TrafficClass<TrafficMatrix>[],
      topology.terminals.length,
      settings,
    );
  }
  if (traced.length === classes.length)
    return traceWorkload(traced, topology.terminals.length, settings);
  throw new InputError('Either every class is a trace, or none is.', { field: 'traffic.classes' });
}
