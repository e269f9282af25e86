import { GOLDEN_STEP, scramble } from '../../common/random';
import { Conditions, type Gauges } from '../../routing/conditions';
import type { Chooser, Decider, Hop } from '../../routing/hop';

const NOTED_CHOICES = 4;

type OwnGauges = Gauges & { hop: Hop | null };

/** Draws a routing function's choices from the packet's own generator, so the order of work cannot change them. */
export class RandomChooser implements Chooser {
  /** The packet that is being routed. */
  packet = { randomState: 0 };
  /** The first few calls of `choose` since `beginHop`, as pairs of count and outcome, and how many there were. */
  readonly choices: Int32Array = new Int32Array(2 * NOTED_CHOICES);
  choiceCount = 0;
  /** False after any other draw or decision, and after too many choices. */
  areChoicesNoted = true;
  private view: { gauges: OwnGauges; conditions: Conditions } | null = null;

  beginHop(): void {
    this.choiceCount = 0;
    this.areChoicesNoted = true;
  }

  choose(count: number): number {
    const outcome = (this.fraction() * count) | 0;
    if (this.choiceCount === NOTED_CHOICES) this.areChoicesNoted = false;
    else {
      this.choices[2 * this.choiceCount] = count;
      this.choices[2 * this.choiceCount++ + 1] = outcome;
    }
    return outcome;
  }

  chooseWeighted(weights: readonly number[]): number {
    this.areChoicesNoted = false;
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
    this.areChoicesNoted = false;
    gauges.hop = hop;
    try {
      return decider(conditions, hop);
    } finally {
      gauges.hop = null;
    }
  }

  /** The routers are built after the relation, whose needs shape them. */
  consult(gauges: OwnGauges): void {
    this.view = { gauges, conditions: Object.freeze(new Conditions(gauges)) as Conditions };
  }

  private fraction(): number {
    this.packet.randomState = (this.packet.randomState + GOLDEN_STEP) | 0;
    return (scramble(this.packet.randomState) >>> 0) / 4294967296;
  }
}
