import { scramble } from '../../common/random';
import { Conditions, type Gauges } from '../../routing/conditions';
import type { Chooser, Decider, Hop } from '../../routing/hop';

type OwnGauges = Gauges & { hop: Hop | null };

/** Draws a routing function's choices from the packet's own generator, so the order of work cannot change them. */
export abstract class RandomChooser implements Chooser {
  /** Set by every draw and decision. */
  wasAsked = false;
  private view: { gauges: OwnGauges; conditions: Conditions } | null = null;

  choose(count: number): number {
    return (this.fraction() * count) | 0;
  }

  chooseWeighted(weights: readonly number[]): number {
    let total = 0;
    for (const weight of weights) total += weight;
    let rest = this.fraction() * total;
    for (let index = 0; index < weights.length; index++) {
      rest -= weights[index];
      if (rest < 0) return index;
    }
    return weights.findLastIndex((weight) => weight > 0);
  }

  decide(_count: number, decider: Decider, hop: Hop): number {
    if (this.view === null) throw new Error('A decision needs a running network.');
    const { gauges, conditions } = this.view;
    this.wasAsked = true;
    gauges.hop = hop;
    try {
      return decider(conditions, hop);
    } finally {
      gauges.hop = null;
    }
  }

  protected consult(gauges: OwnGauges): void {
    this.view = { gauges, conditions: Object.freeze(new Conditions(gauges)) as Conditions };
  }

  /** Moves the packet's generator on, and returns its state. */
  protected abstract advance(): number;

  private fraction(): number {
    this.wasAsked = true;
    return (scramble(this.advance()) >>> 0) / 4294967296;
  }
}
