import { NEVER } from '../common/limits';
import { grown } from '../common/numbers';
import type { Random } from '../common/random';
import { PacketFeed } from './feed';
import type { TraceReader } from './files/tables';
import { sizeDraws, type Recording } from './recording';

/** A packet that is read and not yet taken. */
const enum Waiting {
  Cycle,
  Destination,
  Flits,
  /** The next one of its stream, or the next free record. */
  Next,
  Size,
}

const NONE = -1;

/** Plays a recording for each class, reading each only a little ahead of the sources. */
export class RecordingFeed extends PacketFeed {
  private readonly stretch: number;
  private readonly players: {
    recording: Recording;
    reader: TraceReader;
    random: Random;
    unread: number;
  }[];
  /** Records of Waiting packets, and the destinations of those that are multicasts. */
  private waiting: Int32Array = new Int32Array(1024 * Waiting.Size);
  private readonly sets = new Map<number, readonly number[]>();
  private usedWords = 0;
  private firstFree = NONE;
  /** For each stream, the ends of its list of waiting packets, and how many it has given. */
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly taken: Float64Array;

  /** Each cycle is multiplied by `stretch`. */
  constructor(recordings: readonly Recording[], stretch: number) {
    super(recordings.length * recordings[0].counts.length);
    const { length } = this.nextCycle;
    this.stretch = stretch;
    this.players = recordings.map((recording) => ({
      recording,
      reader: recording.open(),
      random: sizeDraws(),
      unread: recording.packets,
    }));
    this.first = new Int32Array(length).fill(NONE);
    this.last = new Int32Array(length);
    this.taken = new Float64Array(length);
    for (let stream = 0; stream < length; stream++) this.setClock(stream);
  }

  take(stream: number): void {
    const packet = this.peek(stream);
    const { waiting, sets } = this;
    this.destination = waiting[packet + Waiting.Destination];
    this.flits = waiting[packet + Waiting.Flits];
    this.destinations = sets.size > 0 ? (sets.get(packet) ?? null) : null;
    if (this.destinations) sets.delete(packet);
    this.first[stream] = waiting[packet + Waiting.Next];
    waiting[packet + Waiting.Next] = this.firstFree;
    this.firstFree = packet;
    this.taken[stream]++;
    this.setClock(stream);
  }

  private setClock(stream: number): void {
    const { length } = this.players;
    const { counts, distantCycles } = this.players[stream % length].recording;
    const source = (stream / length) | 0;
    const taken = this.taken[stream];
    if (taken === counts[source]) {
      this.nextCycle[stream] = NEVER;
      return;
    }
    let cycle = distantCycles[source].size > 0 ? distantCycles[source].get(taken) : undefined;
    if (cycle === undefined) {
      const packet = this.peek(stream);
      cycle = this.waiting[packet + Waiting.Cycle];
    }
    this.nextCycle[stream] = Math.floor(cycle * this.stretch + 1e-6);
  }

  private peek(stream: number): number {
    while (this.first[stream] === NONE) this.readPacket(stream % this.players.length);
    return this.first[stream];
  }

  private readPacket(trafficClass: number): void {
    const player = this.players[trafficClass];
    const { reader, recording, random } = player;
    if (!reader.next()) throw new Error('A trace was shorter at its second reading.');
    const packet = this.allocate();
    const { waiting, first, last } = this;
    const stream = reader.source * this.players.length + trafficClass;
    waiting[packet + Waiting.Cycle] = reader.cycle;
    waiting[packet + Waiting.Destination] = reader.destination;
    waiting[packet + Waiting.Flits] = reader.flits || recording.sizes.draw(random, 0);
    waiting[packet + Waiting.Next] = NONE;
    if (reader.destinations) this.sets.set(packet, reader.destinations);
    if (first[stream] === NONE) first[stream] = packet;
    else waiting[last[stream] + Waiting.Next] = packet;
    last[stream] = packet;
    // Only at its end does a reader check that the file is still the same.
    if (--player.unread === 0) while (reader.next());
  }

  private allocate(): number {
    const packet = this.firstFree;
    if (packet !== NONE) {
      this.firstFree = this.waiting[packet + Waiting.Next];
      return packet;
    }
    this.usedWords += Waiting.Size;
    if (this.usedWords > this.waiting.length) this.waiting = grown(this.waiting, this.usedWords);
    return this.usedWords - Waiting.Size;
  }
}
