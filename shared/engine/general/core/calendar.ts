import { List } from './list';

/** Things that fall due at later times, in cycles or in steps. Its slots grow with the longest delay. */
export class Calendar<Item> {
  private slots: List<Item>[] = [new List()];
  private now = 0;

  /** `time` must not have ended. */
  add(time: number, item: Item): void {
    if (time - this.now >= this.slots.length) this.grow(time - this.now);
    this.slots[time & (this.slots.length - 1)].push(item);
  }

  /** What is due now, in the order in which it was added. */
  get due(): List<Item> {
    return this.slots[this.now & (this.slots.length - 1)];
  }

  /** Call this for every time in turn, once `due` has been acted on. */
  advance(): void {
    this.due.length = 0;
    this.now++;
  }

  *entries(): Generator<[time: number, item: Item]> {
    for (let time = this.now; time < this.now + this.slots.length; time++) {
      for (const item of this.slots[time & (this.slots.length - 1)].toArray()) yield [time, item];
    }
  }

  private grow(delay: number): void {
    const old = this.slots;
    this.slots = Array.from({ length: 2 ** (32 - Math.clz32(delay)) }, () => new List());
    for (let time = this.now; time < this.now + old.length; time++)
      this.slots[time & (this.slots.length - 1)] = old[time & (old.length - 1)];
  }
}
