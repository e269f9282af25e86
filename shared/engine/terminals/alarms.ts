import { NEVER } from '../../common/limits';

const SLOTS = 256;

/**
 * Wakes terminals when they have work, so that a router need not ask each in every cycle. An alarm
 * far ahead rings early too, and all ring at the start. A terminal then only sets it again.
 */
export class Alarms {
  /** The terminals that `ring` has woken, in order. */
  readonly due: Int32Array;
  /** A bit for each terminal and each cycle modulo SLOTS. */
  private readonly bits: Int32Array;
  private readonly wordsPerSlot: number;
  /** The first cycle that has not rung. */
  private now = 0;

  constructor(terminalCount: number) {
    this.due = new Int32Array(terminalCount);
    this.wordsPerSlot = Math.ceil(terminalCount / 32);
    this.bits = new Int32Array(SLOTS * this.wordsPerSlot);
    for (let terminal = 0; terminal < terminalCount; terminal++) this.set(terminal, 0);
  }

  /** One for a cycle that has rung rings in the next. */
  set(terminal: number, cycle: number): void {
    if (cycle === NEVER) return;
    const slot = Math.max(cycle, this.now) & (SLOTS - 1);
    this.bits[slot * this.wordsPerSlot + (terminal >> 5)] |= 1 << terminal;
  }

  /** Cycles in which nothing is due may be skipped. */
  advanceTo(cycle: number): void {
    this.now = cycle;
  }

  /** Lists the present cycle's terminals in `due`, and returns how many there are. */
  ring(): number {
    const { bits, due, wordsPerSlot } = this;
    const first = (this.now++ & (SLOTS - 1)) * wordsPerSlot;
    let count = 0;
    for (let word = 0; word < wordsPerSlot; word++) {
      for (let rest = bits[first + word]; rest !== 0; rest &= rest - 1)
        due[count++] = 32 * word + 31 - Math.clz32(rest & -rest);
      bits[first + word] = 0;
    }
    return count;
  }
}
