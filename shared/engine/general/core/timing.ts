import { Clock } from '../../contract/clock';
import type { Node } from './network';

/** A clock that can reckon from any step, past or to come. */
export class RouterClock extends Clock {
  private readonly stepsPerCycle: number;

  constructor(speedup: number) {
    super(speedup);
    this.stepsPerCycle = speedup;
  }

  override cycleOf(step: number): number {
    if (this.stepsPerCycle === 1) return step;
    let cycle = Math.max(0, Math.floor(step / this.stepsPerCycle) - 1);
    while (this.firstStepOf(cycle + 1) <= step) cycle++;
    return cycle;
  }

  /** For work of so many cycles. Its first cycle is one step, and the rest are whole. */
  lastStepFrom(start: number, cycles: number): number {
    return cycles <= 1 ? start : this.firstStepOf(this.cycleOf(start) + cycles - 1);
  }

  /** The first step that sees the outcome of such work. */
  stepAfter(start: number, cycles: number): number {
    return cycles === 0 ? start : this.lastStepFrom(start, cycles) + 1;
  }
}

/** One stage of the routers' pipeline. If it is not pipelined, each router works on one batch at a time. */
export class Stage {
  readonly cycles: number;
  private readonly clock: RouterClock;
  /** For each node, the first step of its latest batch. Null if new work can start in every step. */
  private readonly batches: Int32Array | null;

  constructor(clock: RouterClock, cycles: number, isPipelined: boolean, nodeCount: number) {
    this.clock = clock;
    this.cycles = cycles;
    this.batches = isPipelined || cycles <= 1 ? null : new Int32Array(nodeCount).fill(-1);
  }

  /** The step in which work starts that is ready in `earliest`. The router is then bound to that batch. */
  book({ id }: Node, earliest: number): number {
    const { batches } = this;
    if (batches === null) return earliest;
    if (batches[id] < 0) batches[id] = earliest;
    else if (batches[id] < earliest)
      batches[id] = Math.max(earliest, this.clock.stepAfter(batches[id], this.cycles));
    return batches[id];
  }

  /** Whether work can start in this step. */
  admits(node: Node): boolean {
    return this.batches === null || this.book(node, this.clock.step) === this.clock.step;
  }

  /** The last step of work that starts in this one. */
  get lastStep(): number {
    return this.clock.lastStepFrom(this.clock.step, this.cycles);
  }
}
