import { InputError } from '../common/input-error';
import { NEVER } from '../common/limits';
import { range } from '../common/numbers';
import { Purpose, Random } from '../common/random';
import type { TracePacket } from './files/tables';
import type { Distribution } from './distribution';
import { PacketFeed } from './feed';
import type { Trace } from './pattern';

/** What one reading of a trace finds. */
export interface Recording {
  /** In order of time, and with every size filled in. */
  trace: Trace;
  packets: number;
  flits: number;
  longest: number;
  lastCycle: number;
  isMulticast: boolean;
  /** For each source, how many packets it has. */
  counts: Float64Array;
  /** For each source, by a packet's number, its cycle if it lies far past the one before. */
  distantCycles: Map<number, number>[];
}

/** No more rows than this are read ahead to learn when a source next sends. */
const lookAhead = (terminalCount: number): number => Math.max(4096, 16 * terminalCount);
const MAX_UNSORTED_PACKETS = 2_000_000;

/** Null if the trace is not in order of time. */
function survey(trace: Trace, terminalCount: number): Recording | null {
  const found: Recording = {
    ...{ trace, packets: 0, flits: 0, longest: 1, lastCycle: 0, isMulticast: false },
    counts: new Float64Array(terminalCount),
    distantCycles: range(terminalCount).map(() => new Map()),
  };
  const lastRows = new Float64Array(terminalCount);
  const reach = lookAhead(terminalCount);
  for (const { cycle, source, flits, destinations } of trace()) {
    if (cycle < found.lastCycle) return null;
    if (found.packets - lastRows[source] > reach)
      found.distantCycles[source].set(found.counts[source], cycle);
    lastRows[source] = found.packets++;
    found.counts[source]++;
    found.flits += flits;
    found.longest = Math.max(found.longest, flits);
    found.lastCycle = cycle;
    found.isMulticast ||= destinations !== undefined;
  }
  return found;
}

function sorted(trace: Trace): Trace {
  const packets: TracePacket[] = [];
  for (const packet of trace()) {
    if (packets.push(packet) <= MAX_UNSORTED_PACKETS) continue;
    throw new InputError(
      `A trace of over ${MAX_UNSORTED_PACKETS} rows must be in order of time. Sort it by its cycles.`,
    );
  }
  packets.sort((left, right) => left.cycle - right.cycle);
  return () => packets;
}

/** Sizes that a trace leaves open are the same at each reading, so its load is one known number. */
export function record(trace: Trace, sizes: Distribution, terminalCount: number): Recording {
  function* sized(): Generator<TracePacket> {
    const random = new Random(0, Purpose.Pattern);
    for (const packet of trace()) {
      packet.flits ||= sizes.draw(random, 0);
      yield packet;
    }
  }
  const recording = survey(sized, terminalCount) ?? survey(sorted(sized), terminalCount)!;
  if (recording.packets === 0) throw new InputError('It creates no packets.');
  return recording;
}

/** The last packet comes only after its reader has ended, and so has checked that the file is the same. */
function* oneBehind(packets: Iterable<TracePacket>): Generator<TracePacket> {
  let held: TracePacket | undefined;
  for (const packet of packets) {
    if (held) yield held;
    held = packet;
  }
  if (held) yield held;
}

/** Plays a recording for each class, reading each only a little ahead of the sources. */
export class RecordingFeed extends PacketFeed {
  private readonly recordings: readonly Recording[];
  private readonly stretch: number;
  private readonly readers: Iterator<TracePacket>[];
  /** For each stream, the packets that are read and not yet taken, the next one last in `front`. */
  private readonly queues: { front: TracePacket[]; back: TracePacket[]; taken: number }[];

  /** Each cycle is multiplied by `stretch`. */
  constructor(recordings: readonly Recording[], stretch: number) {
    super(recordings.length * recordings[0].counts.length);
    this.recordings = recordings;
    this.stretch = stretch;
    this.readers = recordings.map(({ trace }) => oneBehind(trace()));
    this.queues = Array.from(this.nextCycle, () => ({ front: [], back: [], taken: 0 }));
    for (const stream of this.nextCycle.keys()) this.setClock(stream);
  }

  take(stream: number): void {
    const packet = this.peek(stream);
    this.queues[stream].front.pop();
    this.queues[stream].taken++;
    this.destination = packet.destination;
    this.destinations = packet.destinations ?? null;
    this.flits = packet.flits;
    this.setClock(stream);
  }

  private setClock(stream: number): void {
    const { length } = this.recordings;
    const { counts, distantCycles } = this.recordings[stream % length];
    const source = Math.floor(stream / length);
    const { taken } = this.queues[stream];
    if (taken === counts[source]) {
      this.nextCycle[stream] = NEVER;
      return;
    }
    const cycle = distantCycles[source].get(taken) ?? this.peek(stream).cycle;
    this.nextCycle[stream] = Math.floor(cycle * this.stretch + 1e-6);
  }

  private peek(stream: number): TracePacket {
    const { length } = this.recordings;
    const queue = this.queues[stream];
    while (queue.front.length + queue.back.length === 0) {
      const packet = this.readers[stream % length].next().value as TracePacket;
      this.queues[packet.source * length + (stream % length)].back.push(packet);
    }
    if (queue.front.length === 0) [queue.front, queue.back] = [queue.back.reverse(), queue.front];
    return queue.front.at(-1)!;
  }
}
