import FlatQueue from 'flatqueue';
import { sum } from '../common/numbers';
import { Purpose, Random } from '../common/random';
import type { Communication } from './files/noxim';
import type { TraceReader } from './files/tables';

interface Span {
  /** What the table's clock reads at cycle 0. */
  firstCycle: number;
  cycles: number;
  seed: number;
}

/** Weights that change one at a time. Each node is the sum of its two children, so no rounding builds up. */
class SumTree {
  private readonly nodes: Float64Array;
  private readonly leaves: number;

  constructor(count: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(count));
    this.nodes = new Float64Array(2 * this.leaves);
  }

  get total(): number {
    return this.nodes[1];
  }

  set(index: number, weight: number): void {
    const { nodes } = this;
    nodes[this.leaves + index] = weight;
    for (let node = (this.leaves + index) >> 1; node > 0; node >>= 1)
      nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
  }

  /** The first index at which the running sum passes `target`, which must be below the total. */
  find(target: number): number {
    const { nodes } = this;
    let node = 1;
    for (let rest = target; node < this.leaves;) {
      node *= 2;
      if (rest >= nodes[node] && nodes[node + 1] > 0) rest -= nodes[node++];
    }
    return node - this.leaves;
  }
}

function isActive({ on, off, period }: Communication, clock: number): boolean {
  const phase = clock % period;
  return phase > on && phase < off;
}

/**
 * In each cycle a source makes at most one packet, by the summed rates of its active rows. That sum
 * is constant until a row turns on or off, so the wait for the next packet is drawn in one step.
 */
class Sender {
  /** The latest packet's cycle and row. */
  cycle = -1;
  row: Communication | null = null;

  private readonly rows: readonly Communication[];
  private readonly span: Span;
  private readonly random: Random;
  private readonly rates: SumTree;
  private readonly repeatRates: SumTree;
  /** Rows, by the cycle in which they next turn on or off. */
  private readonly changes = new FlatQueue();

  constructor(rows: readonly Communication[], span: Span, random: Random) {
    this.rows = rows;
    this.span = span;
    this.random = random;
    this.rates = new SumTree(rows.length);
    this.repeatRates = new SumTree(rows.length);
    // A row that would turn on more often than it is drawn stays in the sum, and its draws are
    // thrown away while it is off. That is exact if it cannot crowd out another row.
    const hasRoom = sum(rows.map(({ rate, repeatRate }) => Math.max(rate, repeatRate))) <= 1;
    for (const [index, { rate, period }] of rows.entries()) {
      if (hasRoom && rate * Math.min(period, span.cycles) < 1) this.weigh(index, true);
      else this.changes.push(index, 0);
    }
  }

  /** Moves to the next packet, or returns false if there is none. */
  next(): boolean {
    const { rates, repeatRates, random, span } = this;
    let cycle = this.cycle + 1;
    if (this.row && cycle < span.cycles) {
      this.applyChanges(cycle);
      const draw = random.fraction();
      if (draw < repeatRates.total && this.send(repeatRates.find(draw), cycle)) return true;
      cycle++;
    }
    while (cycle < span.cycles) {
      const end = Math.min(span.cycles, this.applyChanges(cycle));
      const probability = Math.min(1, rates.total);
      cycle = Math.min(end, cycle + random.geometric(probability));
      if (cycle === end) continue;
      if (this.send(rates.find(probability * random.fraction()), cycle)) return true;
      cycle++;
    }
    return false;
  }

  private send(index: number, cycle: number): boolean {
    if (!isActive(this.rows[index], this.span.firstCycle + cycle)) return false;
    this.cycle = cycle;
    this.row = this.rows[index];
    return true;
  }

  /** Returns the cycle of the next change. */
  private applyChanges(cycle: number): number {
    const { changes } = this;
    const clock = this.span.firstCycle + cycle;
    while ((changes.peekValue() ?? Infinity) <= cycle) {
      const index = changes.pop()!;
      const { on, off, period } = this.rows[index];
      const phase = clock % period;
      this.weigh(index, isActive(this.rows[index], clock));
      const nextPhase = phase <= on ? on + 1 : phase < off ? off : period + on + 1;
      changes.push(index, cycle + nextPhase - phase);
    }
    return changes.peekValue() ?? Infinity;
  }

  private weigh(index: number, isOn: boolean): void {
    const { rate, repeatRate } = this.rows[index];
    this.rates.set(index, isOn ? rate : 0);
    this.repeatRates.set(index, isOn ? repeatRate : 0);
  }
}

/** Draws the packets of a Noxim table, in order of time. */
export class NoximPlayer implements TraceReader {
  cycle = 0;
  source = 0;
  destination = 0;
  destinations = undefined;
  flits = 0;

  private readonly senders: Sender[];
  private readonly queue = new FlatQueue();

  constructor(table: readonly Communication[], span: Span) {
    const random = new Random(span.seed, Purpose.Pattern);
    const bySource = Map.groupBy(table, ({ source }) => source);
    this.senders = Array.from(bySource.values(), (rows) => new Sender(rows, span, random));
    for (const index of this.senders.keys()) this.schedule(index);
  }

  next(): boolean {
    const index = this.queue.pop();
    if (index === undefined) return false;
    const { cycle, row } = this.senders[index];
    this.cycle = cycle;
    this.source = row!.source;
    this.destination = row!.destination;
    this.schedule(index);
    return true;
  }

  private schedule(index: number): void {
    const sender = this.senders[index];
    if (sender.next()) this.queue.push(index, sender.cycle * this.senders.length + index);
  }
}
