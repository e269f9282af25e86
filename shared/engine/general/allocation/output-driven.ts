import type { Core } from '../core/core';
import {
  healthyOutputs,
  routeOver,
  type Lane,
  type Leg,
  type Node,
  type Route,
} from '../core/network';
import { keepWaiting, type Allocation } from './allocation';

/** Routing from the central queue keeps the router from making other connections for this long. */
const QUEUE_STALL_CYCLES = 2;

interface Switchboard {
  node: Node;
  frames: Lane[];
  turn: number;
  freeAt: number;
  waiting: Leg[];
  /** The packets that have a slot of the central queue, oldest first. */
  residents: Leg[];
}

const isQueued = (leg: Leg): boolean => leg.parent!.isInMemory;
/** Neither a new packet nor one that has arrived is ever queued or derouted. */
const isInTransit = (leg: Leg): boolean => leg.hops > 0 && leg.routes![0].link.to !== null;

/** The frame routers of Nguyen and Snyder's paper. Each makes one connection in a cycle, for the next output in turn. */
export class OutputDriven implements Allocation {
  private readonly core: Core;
  private readonly boards = new Map<Node, Switchboard>();
  private readonly slots: number;
  private readonly deroutes: boolean;
  /** From one connection until the next can be begun. */
  private readonly connectionCycles: number;
  /** Packets that an exchange has given a slot before they were routed. */
  private readonly invited = new Map<Leg, Switchboard>();

  constructor(core: Core) {
    const { architecture, pipelinedStages, vcAllocationDelay } = core.settings;
    const { kind, queuePackets } = architecture;
    this.core = core;
    this.slots = queuePackets as number;
    this.deroutes = kind === 'chaos';
    this.connectionCycles = pipelinedStages ? 1 : Math.max(1, vcAllocationDelay);
    for (const node of core.wiring.nodes) {
      const frames = node.outputs.flatMap((link) => link?.lanes ?? []);
      this.boards.set(node, { node, frames, turn: 0, freeAt: 0, waiting: [], residents: [] });
    }
  }

  add(leg: Leg): void {
    const board = this.boards.get(leg.parent!.node!)!;
    const isInvited = this.invited.delete(leg.parent!);
    if (isInvited && isInTransit(leg)) this.enqueue(board, leg);
    else board.waiting.push(leg);
  }

  step(): void {
    for (const leg of this.invited.keys()) if (leg.isKilled) this.invited.delete(leg);
    for (const board of this.boards.values()) {
      if (board.waiting.length === 0) continue;
      keepWaiting(board.waiting);
      // A slot is free for the next packet as soon as the last one's head has gone.
      board.residents = board.residents.filter(
        ({ isKilled, children }) => !isKilled && !children[0]?.lane,
      );
      if (board.freeAt <= this.core.clock.step) this.connect(board);
      for (const leg of board.waiting)
        if (this.isStalled(leg) && this.hasSlot(board)) this.enqueue(board, leg);
    }
  }

  /** The legs of which one must move before a waiting one can go elsewhere than its routes. Null if it need not wait for any. */
  otherBlockers(leg: Leg): Leg[] | null {
    if (this.deroutes) return null;
    if (isQueued(leg) || !this.mayQueue(leg)) return [];
    const board = this.boards.get(leg.parent!.node!)!;
    return this.hasSlot(board) ? null : board.residents;
  }

  private mayQueue(leg: Leg): boolean {
    return this.slots > 0 && isInTransit(leg) && (this.deroutes || leg.routes![0].vcClass === 0);
  }

  private isStalled(leg: Leg): boolean {
    return (
      leg.isWaiting &&
      !isQueued(leg) &&
      leg.readyAt <= this.core.clock.step &&
      leg.parent!.arrived === leg.packet.flits &&
      this.mayQueue(leg)
    );
  }

  private hasSlot(board: Switchboard): boolean {
    const promised = board.node.inputs.filter(({ lanes }) =>
      this.invited.has(lanes[0].inbound!),
    ).length;
    return board.residents.length + promised < this.slots;
  }

  private enqueue(board: Switchboard, leg: Leg): void {
    this.core.store(leg);
    board.residents.push(leg);
  }

  private connect(board: Switchboard): void {
    const { core } = this;
    const { clock } = core;
    const { frames } = board;
    const ready = board.waiting.filter(({ readyAt }) => readyAt <= core.clock.step);
    for (let offset = 0; offset < frames.length && ready.length > 0; offset++) {
      const place = (board.turn + offset) % frames.length;
      // A frame holds one packet, however short. Chaos's exchange counts on that.
      const isVacant = frames[place].holder === null && frames[place].queued === 0;
      const choice = isVacant ? this.choose(board, ready, frames[place]) : null;
      if (choice === null) continue;
      const [leg, route] = choice;
      board.turn = place + 1;
      board.freeAt = clock.stepAfter(
        clock.step,
        this.connectionCycles + (isQueued(leg) ? QUEUE_STALL_CYCLES : 0),
      );
      board.residents = board.residents.filter((resident) => resident !== leg.parent);
      core.grant(leg, frames[place], route, core.stages.vcAllocation.lastStep);
      const opposite = this.opposite(frames[place]);
      if (opposite?.children[0]?.isWaiting) this.enqueue(board, opposite.children[0]);
      else if (opposite) this.invited.set(opposite, board);
      return;
    }
  }

  private choose(board: Switchboard, ready: readonly Leg[], frame: Lane): [Leg, Route] | null {
    const { core } = this;
    const routeOf = (leg: Leg): Route | undefined =>
      leg.routes!.find(({ lanes }) => lanes.includes(frame));
    const fitting = ready.filter((leg) => core.canGrant(frame, leg.packet));
    const wanting = fitting.filter(routeOf);
    const oldest = wanting.find(isQueued);
    if (oldest) return [oldest, routeOf(oldest)!];
    const pick = (legs: readonly Leg[]): Leg => legs[core.random.below(legs.length)];
    const opposite = this.opposite(frame);
    // The packet opposite needs no slot if it is the one that leaves.
    const needsSlot = opposite !== null && wanting.some((leg) => leg.parent !== opposite);
    if (
      this.deroutes &&
      !this.hasSlot(board) &&
      frame.link.to !== null &&
      (needsSlot || ready.some((leg) => this.isStalled(leg)))
    ) {
      const residents = fitting.filter(isQueued);
      if (residents.length === 0 || !healthyOutputs(board.node).includes(frame.link)) return null;
      core.events.misroutes++;
      return [pick(residents), routeOver(frame.link)];
    }
    const leg = wanting.length > 0 ? pick(wanting) : null;
    return leg && [leg, routeOf(leg)!];
  }

  /** Chaos's packet exchange: loading a channel's output frame must empty its input frame, or both ends could wait for ever. */
  private opposite({ link }: Lane): Leg | null {
    const leg = this.deroutes ? (link.reverse?.lanes[0].inbound ?? null) : null;
    if (leg === null || leg.isKilled || this.invited.has(leg)) return null;
    if (leg.children.length > 0)
      return leg.children[0].isWaiting && isInTransit(leg.children[0]) ? leg : null;
    return this.core.topology.terminals[leg.packet.destination].ejectionRouter === leg.node!.router
      ? null
      : leg;
  }
}
