import { InputError } from '../common/input-error';
import { range } from '../common/numbers';
import { Purpose, Random } from '../common/random';
import { packetsOf, type TracePacket, type TraceReader } from './files/tables';
import type { Distribution } from './distribution';
import type { Trace } from './pattern';

/** What one reading of a trace finds. */
interface Survey {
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

export interface Recording extends Survey {
  /** In order of time. */
  open: Trace;
  /** For the packets whose size the trace leaves open. */
  sizes: Distribution;
  /** The packets as they are played. */
  trace(): Iterable<TracePacket>;
}

/** No more rows than this are read ahead to learn when a source next sends. */
const lookAhead = (terminalCount: number): number => Math.max(4096, 16 * terminalCount);
const MAX_UNSORTED_PACKETS = 2_000_000;

/** Sizes that a trace leaves open are the same at each reading, so its load is one known number. */
export function sizeDraws(): Random {
  return new Random(0, Purpose.Pattern);
}

function* sizedPackets(open: Trace, sizes: Distribution): Generator<TracePacket> {
  const random = sizeDraws();
  for (const packet of packetsOf(open())) {
    packet.flits ||= sizes.draw(random, 0);
    yield packet;
  }
}

/** Null if the trace is not in order of time. */
function survey(open: Trace, sizes: Distribution, terminalCount: number): Survey | null {
  const counts = new Float64Array(terminalCount);
  const distantCycles = range(terminalCount).map(() => new Map<number, number>());
  const lastRows = new Float64Array(terminalCount);
  const reach = lookAhead(terminalCount);
  const random = sizeDraws();
  let [packets, flits, longest, lastCycle, isMulticast] = [0, 0, 1, 0, false];
  for (const reader = open(); reader.next();) {
    const { cycle, source } = reader;
    if (cycle < lastCycle) return null;
    const size = reader.flits || sizes.draw(random, 0);
    if (packets - lastRows[source] > reach) distantCycles[source].set(counts[source], cycle);
    lastRows[source] = packets++;
    counts[source]++;
    flits += size;
    longest = Math.max(longest, size);
    lastCycle = cycle;
    isMulticast ||= reader.destinations !== undefined;
  }
  return { packets, flits, longest, lastCycle, isMulticast, counts, distantCycles };
}

/** A long trace is examined and then run at each load, and one survey serves them all. */
let latest: { key: string; found: Survey | null } | undefined;

function surveyOnce(open: Trace, sizes: Distribution, terminalCount: number): Survey | null {
  if (open.hash === undefined) return survey(open, sizes, terminalCount);
  const key = JSON.stringify([open.hash, sizes.values, sizes.probabilities, terminalCount]);
  if (latest?.key !== key) latest = { key, found: survey(open, sizes, terminalCount) };
  return latest.found;
}

class ListReader implements TraceReader {
  cycle = 0;
  source = 0;
  destination = 0;
  destinations: readonly number[] | undefined = undefined;
  flits = 0;

  private readonly packets: readonly TracePacket[];
  private taken = 0;

  constructor(packets: readonly TracePacket[]) {
    this.packets = packets;
  }

  next(): boolean {
    if (this.taken === this.packets.length) return false;
    ({
      cycle: this.cycle,
      source: this.source,
      destination: this.destination,
      destinations: this.destinations,
      flits: this.flits,
    } = this.packets[this.taken++]);
    return true;
  }
}

function sorted(open: Trace, sizes: Distribution): Trace {
  const packets: TracePacket[] = [];
  for (const packet of sizedPackets(open, sizes)) {
    if (packets.push(packet) <= MAX_UNSORTED_PACKETS) continue;
    throw new InputError(
      `A trace of over ${MAX_UNSORTED_PACKETS} rows must be in order of time. Sort it by its cycles.`,
    );
  }
  packets.sort((left, right) => left.cycle - right.cycle);
  return () => new ListReader(packets);
}

export function record(trace: Trace, sizes: Distribution, terminalCount: number): Recording {
  const inOrder = surveyOnce(trace, sizes, terminalCount);
  const open = inOrder ? trace : sorted(trace, sizes);
  const found = inOrder ?? survey(open, sizes, terminalCount)!;
  if (found.packets === 0) throw new InputError('It creates no packets.');
  return { ...found, open, sizes, trace: () => sizedPackets(open, sizes) };
}

/** For a class that has no packets of its own. */
export function silence(sizes: Distribution, terminalCount: number): Recording {
  const open: Trace = () => new ListReader([]);
  return { ...survey(open, sizes, terminalCount)!, open, sizes, trace: () => [] };
}
