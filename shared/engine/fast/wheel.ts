import { heap, type Arena } from './heap';
import { Chunk, Root, Slot, WheelHead } from './layout';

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

  /** Shows `read` every word still waiting, in order of time. Nothing may be due before `now`. */
  inspectFrom(now: number, read: (time: number, start: number, end: number) => void): void {
    for (let time = now; time < now + this.slotCount; time++)
      this.inspectAt(time, (start, end) => read(time, start, end));
  }
}

/** Pairs of OutputVc.Target and flit. Those for terminals have slots of their own, so no loop has to tell them apart. */
export class FlitWheel {
  private readonly wheel: Wheel;

  constructor(arena: Arena, longestDelay: number, mostPushesInCycle: number) {
    this.wheel = new Wheel(arena, 2 * longestDelay + 1, mostPushesInCycle);
    heap.words[Root.FlitWheel] = this.wheel.address;
    heap.words[Root.FlitSlots] = this.wheel.address + WheelHead.Size;
    heap.words[Root.FlitMask] = this.wheel.slotCount - 1;
  }

  inspectAt(cycle: number, read: WheelReader): void {
    this.wheel.inspectAt(2 * cycle, read);
    this.wheel.inspectAt(2 * cycle + 1, read);
  }

  inspectFrom(now: number, read: (cycle: number, start: number, end: number) => void): void {
    this.wheel.inspectFrom(2 * now, (time, start, end) => read(time >> 1, start, end));
  }
}
