import { heap, type Arena } from './heap';
import { Packet } from './layout';

const FIRST_RECORDS = 64;
/** It grows when more than this share is in use, so that a free record is never far ahead. */
const FULLEST = 0.75;

/**
 * The packets' records. They are handed out in a circle, so packets of about one age lie together,
 * and on a large network a step touches far fewer pages.
 */
export class PacketPool {
  inUse = 0;
  private readonly arena: Arena;
  private readonly blocks: { start: number; end: number }[] = [];
  private capacity = 0;
  private growsAt = 0;
  private block = 0;
  private next = 0;
  private end = 0;

  constructor(arena: Arena) {
    this.arena = arena;
  }

  /** It can grow the heap. */
  allocate(): number {
    if (this.inUse++ >= this.growsAt) this.grow();
    const memory = heap.words;
    for (;;) {
      if (this.next === this.end) this.enter((this.block + 1) % this.blocks.length);
      const packet = this.next;
      this.next += Packet.Size;
      if (memory[packet + Packet.IsInUse] !== 0) continue;
      memory[packet + Packet.IsInUse] = 1;
      return packet;
    }
  }

  release(packet: number): void {
    heap.words[packet + Packet.IsInUse] = 0;
    this.inUse--;
  }

  /** Lowers each stream's cycle to that in which its oldest packet was created. */
  lowerToOldest(cycles: Int32Array, classCount: number): void {
    const memory = heap.words;
    for (const { start, end } of this.blocks) {
      for (let packet = start; packet < end; packet += Packet.Size) {
        if (memory[packet + Packet.IsInUse] === 0) continue;
        const stream =
          memory[packet + Packet.Source] * classCount + memory[packet + Packet.TrafficClass];
        cycles[stream] = Math.min(cycles[stream], memory[packet + Packet.CreatedAt]);
      }
    }
  }

  private enter(block: number): void {
    this.block = block;
    ({ start: this.next, end: this.end } = this.blocks[block]);
  }

  private grow(): void {
    const records = Math.max(FIRST_RECORDS, this.capacity >> 2);
    const start = this.arena.allocate(records * Packet.Size);
    this.capacity += records;
    this.growsAt = Math.floor(FULLEST * this.capacity);
    // The new block comes next in the circle.
    this.blocks.splice(this.block + 1, 0, { start, end: start + records * Packet.Size });
  }
}
