import { heap, type Arena } from './heap';
import { Pool } from './layout';

const IN_USE = -1;
const RECORDS_PER_BLOCK = 64;

/** Records of one size in the heap, handed out and taken back. A record's first word is the pool's. */
export class RecordPool {
  readonly address: number;

  private readonly size: number;

  constructor(arena: Arena, size: number) {
    this.address = arena.allocate(Pool.Size);
    this.size = size;
  }

  /** The room that must have been made before this many calls of `allocate`. */
  roomFor(records: number): number {
    return 2 * (records + RECORDS_PER_BLOCK) * this.size;
  }

  allocate(): number {
    const memory = heap.words;
    const { address } = this;
    if (memory[address + Pool.FirstFree] === 0) this.addBlock();
    const record = memory[address + Pool.FirstFree];
    memory[address + Pool.FirstFree] = memory[record];

    memory[record] = IN_USE;
    return record;
  }

  release(record: number): void {
    heap.kernel.release(this.address, record);
  }

  private addBlock(): void {
    const block = heap.kernel.take(RECORDS_PER_BLOCK * this.size, 16);

    for (let index = RECORDS_PER_BLOCK - 1; index >= 0; index--)
      this.release(block + index * this.size);
  }
}
