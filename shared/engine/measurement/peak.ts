import type { Model } from '../contract/model';

export const PEAK_CYCLES = 100;

/** Flits sent on each channel by each terminal, and to each. */
export interface Counts {
  channelFlits: Float64Array;
  injectedFlits: Float64Array;
  ejectedFlits: Float64Array;
}

/** The general `sum` takes any iterable, and is too slow for every sample. */
function totalOf({ channelFlits, injectedFlits }: Counts): number {
  let total = 0;
  for (let channel = 0; channel < channelFlits.length; channel++) total += channelFlits[channel];
  for (let source = 0; source < injectedFlits.length; source++) total += injectedFlits[source];
  return total;
}

/** Finds the stretch of PEAK_CYCLES in which most flits were sent. */
export class PeakWatch {
  private readonly model: Model;
  private last: Counts;
  /** The busiest stretch that began at or after each mark and before the next. */
  private readonly peaks: { from: number; total: number; counts: Counts | null }[] = [];

  constructor(model: Model) {
    this.model = model;
    this.last = this.read();
  }

  /** Notes a cycle from which the peak may later be asked for. */
  mark(cycle: number): void {
    if (this.peaks.at(-1)?.from !== cycle)
      this.peaks.push({ from: cycle, total: -1, counts: null });
  }

  /** Call this at every multiple of PEAK_CYCLES. */
  sample(cycle: number): void {
    const [before, now] = [this.last, this.read()];
    const total = totalOf(now) - totalOf(before);
    const peak = this.peaks.findLast(({ from }) => from <= cycle - PEAK_CYCLES);
    this.last = now;
    if (!peak || total <= peak.total) return;
    const since = (key: keyof Counts): Float64Array =>
      now[key].map((flits, index) => flits - before[key][index]);
    Object.assign(peak, {
      total,
      counts: {
        channelFlits: since('channelFlits'),
        injectedFlits: since('injectedFlits'),
        ejectedFlits: since('ejectedFlits'),
      },
    });
  }

  since(cycle: number): Counts | null {
    const later = this.peaks.filter(({ from }) => from >= cycle);
    return later.sort((left, right) => right.total - left.total)[0]?.counts ?? null;
  }

  private read(): Counts {
    return {
      channelFlits: this.model.channelFlits(),
      injectedFlits: this.model.injectedFlits(),
      ejectedFlits: this.model.ejectedFlits(),
    };
  }
}
