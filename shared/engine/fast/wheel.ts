import { heap, type Arena } from './heap';
import { Chunk, Slot, WheelHead } from './layout';

/** Reads the words from `start` up to `end`. */
export type WheelReader = (start: number, end: number) => void;

/**
 * A timing wheel of integers, in the heap. Each slot is a chain of chunks from one pool, so memory
 * follows the events in flight and not the longest delay.
 */
export class Wheel {
  readonly address: number;
  readonly slotCount: number;

  constructor(arena: Arena, longestDelay: number, mostPushesInCycle: number) {
    this.slotCount = 1 << (32 - Math.clz32(longestDelay));
    this.address = arena.allocate(WheelHead.Size + this.slotCount * Slot.Size);
    heap.words[this.address + WheelHead.Mask] = this.slotCount - 1;
    arena.headroom +=
      3 * mostPushesInCycle + (2 * Math.min(this.slotCount, mostPushesInCycle) + 4) * Chunk.Size;
  }

  /** Shows `read` the words due at `time`, in one or more runs. */
  inspectAt(time: number, read: WheelReader): void {
    const { words: memory, kernel } = heap;
    const slot = kernel.slotAt(this.address, time);
    for (
      let chunk = memory[slot + Slot.FirstChunk];
      chunk !== 0;
      chunk = memory[chunk + Chunk.Next]
    )
      read(chunk + Chunk.Payload, kernel.chunkEnd(slot, chunk));
  }

  /** As `inspectAt`, and empties their slot. */
  drain(time: number, read: WheelReader): void {
    this.inspectAt(time, read);
    heap.kernel.emptySlot(this.address, heap.kernel.slotAt(this.address, time));
  }
}

/** A wheel with several slots for each cycle, so that what is due in one lane can be read alone. */
export class LanedWheel {
  readonly wheel: Wheel;
  private readonly laneBits: number;

  constructor(arena: Arena, longestDelay: number, laneBits: number, mostPushesInCycle: number) {
    this.wheel = new Wheel(arena, ((longestDelay + 1) << laneBits) - 1, mostPushesInCycle);
    this.laneBits = laneBits;
  }

  inspectAt(cycle: number, read: WheelReader): void {
    for (let lane = 0; lane < 1 << this.laneBits; lane++)
      this.wheel.inspectAt((cycle << this.laneBits) + lane, read);
  }

  /** Shows `read` every word still waiting, in order of time. Nothing may be due before `now`. */
  inspectFrom(now: number, read: (cycle: number, start: number, end: number) => void): void {
    for (let cycle = now; cycle < now + (this.wheel.slotCount >> this.laneBits); cycle++)
      this.inspectAt(cycle, (start, end) => read(cycle, start, end));
  }
}
