import type { Core } from '../core/core';
import { List } from '../core/list';
import { routeOver, type Lane, type Leg, type Node, type Route } from '../core/network';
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
  /** Those that an exchange has given a slot before they were routed. */
  invited: Leg[];
  /** The step, and the node's `openings`, when no head last had a frame that it wanted. */
  triedAt: number;
  blockedAt: number;
}

const isQueued = (leg: Leg): boolean => leg.switchInput < 0;
/** Neither a new packet nor one that has arrived is ever queued or derouted. */
const isInTransit = (leg: Leg): boolean => leg.hops > 0 && leg.routes![0].link.to !== null;

function routeTo({ routes }: Leg, frame: Lane): Route | null {
  for (const route of routes!)
    if (route.link === frame.link && route.lanes.includes(frame)) return route;
  return null;
}

const isKilled = (leg: Leg): boolean => leg.isKilled;

/** The frame routers of Nguyen and Snyder's paper. Each makes one connection in a cycle, for the next output in turn. */
export class OutputDriven implements Allocation {
  private readonly core: Core;
  private readonly boards: Switchboard[];
  /** The heads at the inputs that want the frame whose turn it is. */
  private readonly wanting = new List<Leg>();
  /** Whether a packet can be torn down, and so leave without a connection. */
  private readonly mayKill: boolean;
  private readonly slots: number;
  private readonly deroutes: boolean;
  /** From one connection until the next can be begun. */
  private readonly connectionCycles: number;

  constructor(core: Core) {
    const { architecture, pipelinedStages, vcAllocationDelay } = core.settings;
    const { kind, queuePackets } = architecture;
    this.core = core;
    this.slots = queuePackets as number;
    this.mayKill = !core.hasStaticFaults;
    this.deroutes = kind === 'chaos';
    this.connectionCycles = pipelinedStages ? 1 : Math.max(1, vcAllocationDelay);
    this.boards = core.wiring.nodes.map((node) => ({
      node,
      frames: node.outputs.flatMap((link) => link?.lanes ?? []),
      turn: 0,
      freeAt: 0,
      waiting: [],
      residents: [],
      invited: [],
      triedAt: -1,
      blockedAt: -1,
    }));
  }

  add(leg: Leg): void {
    const board = this.boards[leg.parent!.node!.id];
    const place = board.invited.indexOf(leg.parent!);
    if (place >= 0) board.invited.splice(place, 1);
    if (place >= 0 && isInTransit(leg)) this.enqueue(board, leg);
    else board.waiting.push(leg);
  }

  step(): void {
    const { step } = this.core.clock;
    for (const board of this.boards) {
      const { waiting } = board;
      if (this.mayKill && board.invited.some(isKilled))
        board.invited = board.invited.filter((leg) => !leg.isKilled);
      if (waiting.length === 0) continue;
      keepWaiting(waiting);
      if (this.mayKill && board.residents.some(isKilled))
        board.residents = board.residents.filter((leg) => !leg.isKilled);
      if (board.freeAt <= step && this.mayConnect(board)) this.connect(board);
      for (let index = 0; index < waiting.length && board.residents.length < this.slots; index++)
        if (this.isStalled(waiting[index]) && this.hasSlot(board))
          this.enqueue(board, waiting[index]);
    }
  }

  /** The legs of which one must move before a waiting one can go elsewhere than its routes. Null if it need not wait for any. */
  otherBlockers(leg: Leg): Leg[] | null {
    if (this.deroutes) return null;
    if (isQueued(leg) || !this.mayQueue(leg)) return [];
    const board = this.boards[leg.parent!.node!.id];
    return this.hasSlot(board) ? null : board.residents;
  }

  private mayQueue(leg: Leg): boolean {
    return this.slots > 0 && isInTransit(leg) && (this.deroutes || leg.routes![0].vcClass === 0);
  }

  private isStalled(leg: Leg): boolean {
    return (
      leg.supplied === leg.flits &&
      leg.isWaiting &&
      !isQueued(leg) &&
      leg.readyAt <= this.core.clock.step &&
      this.mayQueue(leg)
    );
  }

  private hasSlot(board: Switchboard): boolean {
    let taken = board.residents.length;
    for (const leg of board.invited) if (leg.lane!.inbound === leg) taken++;
    return taken < this.slots;
  }

  /** False if nothing has happened that could make a connection. */
  private mayConnect(board: Switchboard): boolean {
    const { step } = this.core.clock;
    const hasNews = board.blockedAt !== board.node.openings || this.mayDeroute(board);
    for (const { readyAt } of board.waiting)
      if (readyAt <= step && (hasNews || readyAt > board.triedAt)) return true;
    return false;
  }

  private mayDeroute(board: Switchboard): boolean {
    return this.deroutes && !this.hasSlot(board);
  }

  private enqueue(board: Switchboard, leg: Leg): void {
    this.core.store(leg);
    board.residents.push(leg);
  }

  private connect(board: Switchboard): void {
    const { core } = this;
    const { clock } = core;
    const { frames } = board;
    const mayDeroute = this.mayDeroute(board);
    for (let offset = 0; offset < frames.length; offset++) {
      const place = board.turn + offset - (board.turn + offset < frames.length ? 0 : frames.length);
      // A frame holds one packet, however short. Chaos's exchange counts on that.
      const isVacant = frames[place].holder === null && frames[place].queued === 0;
      const choice = isVacant ? this.choose(board, frames[place], mayDeroute) : null;
      if (choice === null) continue;
      const [leg, route] = choice;
      board.turn = place + 1;
      board.freeAt = clock.stepAfter(
        clock.step,
        this.connectionCycles + (isQueued(leg) ? QUEUE_STALL_CYCLES : 0),
      );
      // A slot is free for the next packet as soon as the last one's head has gone.
      if (isQueued(leg))
        board.residents = board.residents.filter((resident) => resident !== leg.parent);
      core.grant(leg, frames[place], route, core.stages.vcAllocation.lastStep);
      const opposite = this.opposite(board, frames[place]);
      if (opposite?.children[0]?.isWaiting) this.enqueue(board, opposite.children[0]);
      else if (opposite) board.invited.push(opposite);
      return;
    }
    board.triedAt = clock.step;
    board.blockedAt = board.node.openings;
  }

  private choose(board: Switchboard, frame: Lane, mayDeroute: boolean): [Leg, Route] | null {
    const { core, wanting } = this;
    const { step } = core.clock;
    wanting.length = 0;
    for (const leg of board.waiting) {
      const route = leg.readyAt <= step ? routeTo(leg, frame) : null;
      if (route === null || !core.canGrant(frame, leg.packet)) continue;
      if (isQueued(leg)) return [leg, route];
      wanting.push(leg);
    }
    if (mayDeroute && frame.link.to !== null && this.needsSlot(board, frame)) {
      const residents = board.waiting.filter(
        (leg) => leg.readyAt <= step && isQueued(leg) && core.canGrant(frame, leg.packet),
      );
      if (residents.length === 0 || frame.link.isFailed) return null;
      core.events.misroutes++;
      return [residents[core.random.below(residents.length)], routeOver(frame.link)];
    }
    if (wanting.length === 0) return null;
    const leg = wanting.items[core.random.below(wanting.length)];
    return [leg, routeTo(leg, frame)!];
  }

  /** Whether a packet has stalled, or one would be exchanged for those that want this frame. */
  private needsSlot(board: Switchboard, frame: Lane): boolean {
    const { items, length } = this.wanting;
    const opposite = length > 0 ? this.opposite(board, frame) : null;
    // The packet opposite needs no slot if it is the one that leaves.
    if (opposite !== null && (length > 1 || items[0].parent !== opposite)) return true;
    for (const leg of board.waiting) if (this.isStalled(leg)) return true;
    return false;
  }

  /** Chaos's packet exchange: loading a channel's output frame must empty its input frame, or both ends could wait for ever. */
  private opposite(board: Switchboard, { link }: Lane): Leg | null {
    const leg = this.deroutes ? (link.reverse?.lanes[0].inbound ?? null) : null;
    if (leg === null || leg.isKilled || board.invited.includes(leg)) return null;
    if (leg.children.length > 0)
      return leg.children[0].isWaiting && isInTransit(leg.children[0]) ? leg : null;
    return this.core.topology.terminals[leg.packet.destination].ejectionRouter === leg.node!.router
      ? null
      : leg;
  }
}
