import type { Random } from '../../../common/random';
import type { Core } from '../core/core';
import { List } from '../core/list';
import type { Leg } from '../core/network';
import { Attempts } from './attempts';
import { Bids } from './bids';
import { shareBuses } from './bus';
import { SwitchPorts } from './ports';
import { SideFlits } from './side-flits';

const lastMove = ({ movedAt }: Leg): number => movedAt;

/** Decides which flits cross the routers in a step. */
export class Switch {
  /** Whether `gather` comes before the step's VC allocation, whose outcome the bids must not see. */
  readonly gathersFirst: boolean;
  private readonly core: Core;
  private readonly kind: string;
  private readonly ports: SwitchPorts;
  private readonly sender: SideFlits;
  private readonly bids: Bids;
  /** Null where every grant is used at once. */
  private readonly attempts: Attempts | null;
  /** The legs that bid in this step, and those that try without the allocator. */
  private readonly ordinary = new List<Leg>();
  private readonly side = new List<Leg>();

  /** `reservesRoom` says that granting a VC can take shared slots from another. */
  constructor(core: Core, random: Random, reservesRoom: boolean) {
    const { speculative, vcAllocationDelay, switchAllocationDelay, holdSwitch, outputSpeedup } =
      core.settings;
    this.core = core;
    this.kind = core.settings.crossbar.kind;
    this.gathersFirst = vcAllocationDelay > 0 && (speculative || reservesRoom);
    this.ports = new SwitchPorts(core);
    this.sender = new SideFlits(core, this.ports);
    this.bids = new Bids(core, random);
    const isPlain =
      !(speculative || holdSwitch || this.gathersFirst) &&
      switchAllocationDelay * outputSpeedup === 1;
    this.attempts = isPlain ? null : new Attempts(core, this.ports, this.bids, this.sender);
  }

  /** Finds the legs that could send, and lets the others sleep. */
  gather(): void {
    const { core, ordinary, side, attempts } = this;
    const { moving } = core.agenda;
    const { items, length } = moving;
    let kept = 0;
    ordinary.length = side.length = 0;
    for (let index = 0; index < length; index++) {
      const leg = items[index];
      if (attempts === null ? !core.isSupplied(leg) : !attempts.consider(leg, ordinary, side)) {
        leg.isAwake = false;
        continue;
      }
      if (kept < index) items[kept] = leg;
      kept++;
      if (attempts === null && core.isDue(leg)) (leg.isSide ? side : ordinary).push(leg);
    }
    moving.length = kept;
  }

  cross(): void {
    const { core, ordinary, side, sender, attempts } = this;
    const { items, length } = side;
    attempts?.endSideAttempts(side);
    side.sortBy(lastMove);
    if (this.kind === 'bus') {
      core.control.step(true);
      return shareBuses(core, sender, [...side.toArray(), ...ordinary.toArray()]);
    }
    for (let index = 0; index < length; index++)
      if (items[index].isRecovering) sender.trySending(items[index]);
    core.control.step(true);
    for (let index = 0; index < length; index++) {
      const leg = items[index];
      if (leg.movedAt < core.clock.step && !sender.yieldsToData(leg)) sender.trySending(leg);
    }
    // Each VC has a way across and an output buffer of its own, so nothing can have come between.
    if (this.ports.isFull)
      for (let index = 0; index < ordinary.length; index++) core.send(ordinary.items[index]);
    else if (attempts === null) this.allocate();
    else attempts.allocate(ordinary);
    for (let index = 0; index < length; index++) sender.trySending(items[index]);
  }

  private allocate(): void {
    const { bids, ports } = this;
    const { items, length } = this.ordinary;
    bids.begin(length);
    for (let index = 0; index < length; index++) {
      const leg = items[index];
      const { link } = leg.lane!;
      const rank = ports.rankAt(leg, link);
      if (rank >= 0 && !ports.isInputUsed(leg)) bids.submit(leg, link.outputId, rank, index);
    }
    const grantCount = bids.allocate();
    let hasCopies = false;
    for (let grant = 0; grant < grantCount; grant++) {
      const leg = items[bids.labelOf(grant)];
      bids.accept(grant);
      ports.useInput(leg);
      this.core.send(leg);
      hasCopies ||= leg.parent!.onlyChild === null;
    }
    for (let grant = 0; hasCopies && grant < grantCount; grant++) {
      const leg = items[bids.labelOf(grant)];
      if (leg.parent!.onlyChild === null) this.sender.copyToSiblings(leg);
    }
  }
}
