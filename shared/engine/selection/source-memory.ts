/** A gigabyte. */
const MAX_SLOTS_IN_ALL = 2 ** 27;

/** The integers that a routing function keeps for each source. Only those in use take room. */
export class SourceMemory {
  private readonly clock: { step: number };
  /** Doubles, so that a sum does not wrap round at 32 bits. */
  private readonly slots: Map<number, Float64Array> = new Map();
  private slotsInAll = 0;
  /** Triples of source, slot and amount. They wait for their step to end, and then commute. */
  private readonly pending: number[] = [];
  private pendingStep = 0;

  constructor(clock: { step: number }) {
    this.clock = clock;
  }

  read(source: number, slot: number): number {
    this.catchUp();
    const slots = this.slots.get(source);
    return slots !== undefined && slot < slots.length ? slots[slot] : 0;
  }

  add(source: number, slot: number, amount: number): void {
    this.catchUp();
    this.reserve(source, slot);
    this.pending.push(source, slot, amount);
  }

  private catchUp(): void {
    const { pending, clock } = this;
    if (clock.step === this.pendingStep) return;
    for (let entry = 0; entry < pending.length; entry += 3) {
      this.slots.get(pending[entry])![pending[entry + 1]] += pending[entry + 2];
    }
    pending.length = 0;
    this.pendingStep = clock.step;
  }

  private reserve(source: number, slot: number): void {
    const old = this.slots.get(source);
    if (old !== undefined && slot < old.length) return;
    const length = 1 << (32 - Math.clz32(slot));
    this.slotsInAll += length - (old?.length ?? 0);
    if (this.slotsInAll > MAX_SLOTS_IN_ALL) {
      throw new RangeError("The sources' memory would take over 1 GB.");
    }
    const slots = new Float64Array(length);
    if (old !== undefined) slots.set(old);
    this.slots.set(source, slots);
  }
}
