/** Channels move once a cycle. Routers take a step once a cycle, or more with internal speedup. */
export class Clock {
  cycle = 0;
  step = 0;
  private readonly speedup: number;

  constructor(speedup: number) {
    this.speedup = speedup;
  }

  firstStepOf(cycle: number): number {
    return Math.floor(cycle * this.speedup) | 0;
  }

  /** The step in which a stage that begins now ends. Its first cycle is one step, the rest whole. */
  lastStepOfStage(delay: number): number {
    return delay <= 1 ? this.step : this.firstStepOf(this.cycle + delay - 1);
  }

  /** The cycle of a step that is not in the past. */
  cycleOf(step: number): number {
    let cycle = this.cycle;
    while (this.firstStepOf(cycle + 1) <= step) cycle++;
    return cycle;
  }

  /** No stage of this delay lasts more steps. */
  stepsIn(delay: number): number {
    return Math.ceil((delay + 1) * this.speedup);
  }
}
