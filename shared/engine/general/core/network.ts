/**
 * What the general router is made of, and what moves through it. Fields lie in memory in the order
 * in which they are first set, so each constructor begins with those that every flit reads.
 */
import { NEVER } from '../../../common/limits';
import type { Policy } from '../../../design/switching';
import { STATE_SLOTS } from '../../../routing/hop';
import type { Wire } from '../links/half-duplex';
import type { Transfer } from './transfer';

export const BLANK_STATE = new Int32Array(STATE_SLOTS);
const NO_LEGS: readonly Leg[] = [];

/** One router of one subnetwork. */
export class Node {
  readonly router: number;
  readonly subnetwork: number;
  /** Its place among the nodes of all subnetworks. */
  readonly id: number;
  /** By the router's own port numbers. A port on the edge of a mesh has none. */
  readonly outputs: (Link | undefined)[] = [];
  readonly inputs: Link[] = [];
  isFailed = false;
  routingFreeAt = 0;
  memoryFreeAt = 0;
  /** Counts whatever may have let a waiting head have a VC. A blocked head looks again only when this has changed. */
  openings = 0;

  constructor(id: number, router: number, subnetwork: number) {
    this.id = id;
    this.router = router;
    this.subnetwork = subnetwork;
  }
}

/** A one-way channel. `from` is null for a terminal's injection channel, and `to` for its ejection channel. */
export class Link {
  readonly from: Node | null;
  readonly to: Node | null;
  /** Cycles from a flit's sending to its arrival, and from a credit's until it can be spent. */
  delay: number;
  creditDelay: number;
  flitCycles: number;
  /** The size of each VC's output buffer, or 0. */
  queueFlits: number;
  wire: Wire | null;
  /** The first cycle in which the channel is free, and the first step after its last flit crossed the switch. */
  freeAt: number;
  switchFreeAt: number;
  sent: number;
  isFailed: boolean;
  /** Whether its last flit was one that does not pass the switch allocator. Those take turns with the rest. */
  wasSideLast: boolean;
  /** The allocators' numbers for its two ports, and the routers' own. */
  outputId: number;
  inputId: number;
  fromPort: number;
  toPort: number;
  sharedCredits: number;
  /** For its output buffers: whether one may be able to send, and the VC that is first in turn. */
  isAwake: boolean;
  turn: number;
  lanes: readonly Lane[];
  /** That of the topology's channel, or of the terminal. */
  readonly index: number;
  readonly joinsRouters: boolean;
  /** The way into the next router's deadlock buffer. */
  recoveryLane: Lane | null;
  reverse: Link | null;
  /** The first cycle that no grant in progress has booked, and the first step in which its routing engine is free. */
  bookedUntil: number;
  routingFreeAt: number;
  /** With speedup: when its latest credits leave, the step that they come from, and the cycle of its last control flit. */
  creditsLeaveAt: number;
  creditStep: number;
  controlSentAt: number;
  /** The lanes that each kind of class may use, once they have been asked for. */
  readonly lanesOfClass: (readonly Lane[] | undefined)[];
  readonly lanesOfTraffic: (readonly Lane[] | undefined)[];
  readonly lanesOfEjectionClass: (readonly Lane[] | undefined)[];

  constructor(from: Node | null, to: Node | null, index: number) {
    this.from = from;
    this.to = to;
    this.delay = this.creditDelay = this.queueFlits = this.switchFreeAt = this.sent = 0;
    this.flitCycles = 1;
    this.wire = null;
    this.isFailed = this.wasSideLast = false;
    this.outputId = this.freeAt = -1;
    this.sharedCredits = this.turn = 0;
    this.isAwake = false;
    this.lanes = [];
    this.index = index;
    this.joinsRouters = from !== null && to !== null;
    this.inputId = this.fromPort = this.toPort = -1;
    this.recoveryLane = this.reverse = null;
    this.bookedUntil = this.routingFreeAt = 0;
    this.creditsLeaveAt = this.creditStep = -1;
    this.controlSentAt = -NEVER;
    this.lanesOfClass = [];
    this.lanesOfTraffic = [];
    this.lanesOfEjectionClass = [];
  }
}

/** A virtual channel, with both of its ends. */
export class Lane {
  readonly link: Link;
  readonly index: number;
  /** Whether it leads into a deadlock buffer, and whether it has an output buffer. */
  readonly isRecovery: boolean;
  readonly isBuffered: boolean;
  /** The switch input that reads its input buffer. */
  switchInput: number;
  credits: number;
  /** Slots of its port's shared buffer that it has taken. Credits that come back repay these first. */
  borrowed: number;
  /** The leg that it has been granted to. */
  holder: Leg | null;
  /** The last step of the attempt at VC allocation that has won it. */
  promisedUntil: number;
  /** Under on/off: what the sender has last heard, and what the receiver has last said. */
  isOn: boolean;
  saidOn: boolean;
  /** Credits and other answers on their way back. */
  signals: number;
  /** Flits on the wire that the receiver has yet to take, and the leg of the last one sent. */
  flying: number;
  inbound: Leg | null;
  /** The output buffer: its flits, and the first and last leg that have one which has never been sent. */
  queued: number;
  firstQueued: Leg | null;
  lastQueued: Leg | null;
  /** The input buffer: its flits, and the legs that they belong to, oldest first. */
  count: number;
  readonly legs: Leg[];
  /** The last cycle in which a flit came, and the last in which one left. */
  grewAt: number;
  shrankAt: number;

  constructor(link: Link, index: number, credits: number, isRecovery = false) {
    this.link = link;
    this.holder = null;
    this.credits = credits;
    this.isBuffered = link.queueFlits > 0 && !isRecovery;
    this.isRecovery = isRecovery;
    this.borrowed = this.signals = this.flying = this.count = this.queued = 0;
    this.grewAt = this.shrankAt = -1;
    this.lastQueued = this.firstQueued = this.inbound = null;
    this.index = index;
    this.legs = [];
    this.switchInput = this.promisedUntil = -1;
    this.isOn = this.saidOn = true;
  }
}

/** What the rest of the router sees of a head that runs ahead of its data. */
export interface ProbeStatus {
  /** The last leg that it has reserved. */
  readonly tip: Leg;
  /** Whether it is searching, or has control flits under way. */
  readonly isBusy: boolean;
  readonly isSearching: boolean;
}

/** One source's virtual circuit tree for one set of destinations. */
export interface Tree {
  /** What its set-up packets have written: at each router, the way that each destination's went. */
  tables: Map<Node, Map<number, Route>>;
  /** Destinations that have yet to get their set-up packet, and copies that are under way. */
  settingUp: number;
  inUse: number;
  subnetwork: number;
  /** Takes it out of its source's table. */
  forget(): void;
}

/** One worm: one attempt at a message, or at a part of it. */
export class Packet {
  readonly message: Transfer;
  readonly policy: Policy;
  /** Without a head that travels as a probe. */
  flits: number;
  destination: number;
  subnetwork = 0;
  priority = 0;
  /** The state of the generator behind the routing function's choices. */
  randomState = 0;
  /** Whether it has had its tokens from the regulator. */
  isRegulated = false;
  /** Given when it is injected. */
  id = -1;
  /** Attempts that a fault has ended. */
  failures = 0;
  origin: Leg | null = null;
  probe: ProbeStatus | null = null;
  /** For a worm of a multicast: its destinations, and how many it has yet to reach. */
  targets: readonly number[] | null = null;
  copiesLeft = 1;
  /** Its header, a flit for each. */
  listedRouters: number[] | null = null;
  /** The tree that it follows, or as a unicast sets up. */
  tree: Tree | null = null;
  /** Why it is being torn down. */
  loss: 'contention' | 'fault' | 'no route' | null = null;

  constructor(message: Transfer, policy: Policy, flits: number) {
    this.message = message;
    this.policy = policy;
    this.flits = flits;
    this.destination = message.destination;
  }
}

/** Some VCs of one channel that a head may take, and what it then carries. */
export interface Route {
  link: Link;
  lanes: readonly Lane[];
  priority: number;
  vcClass: number;
  isEscape: boolean;
  isRecovery: boolean;
  /** Null off the routing function's paths. It is then asked as if the packet were new. */
  state: Int32Array | null;
  /** Cycles that the function spent before it offered this. */
  delay: number;
}

/** A way that the routing function did not offer. */
export function routeOver(
  link: Link,
  lanes: readonly Lane[] = link.lanes,
  isRecovery = false,
): Route {
  return {
    link,
    lanes,
    priority: isRecovery ? -2 : 0,
    vcClass: -1,
    isEscape: false,
    isRecovery,
    state: null,
    delay: 0,
  };
}

export function healthyOutputs({ outputs }: Node): Link[] {
  return outputs.filter(
    (link): link is Link => link !== undefined && link.to !== null && !link.isFailed,
  );
}

export function heldLanes({ lanes }: Link): number {
  let held = 0;
  for (const { holder } of lanes) if (holder !== null) held++;
  return held;
}

export function linkCredits({ lanes }: Link): number {
  let total = 0;
  for (const { credits, borrowed } of lanes) total += credits - borrowed;
  return total;
}

/**
 * A packet's passage over one VC, and its stay in the buffer at the end. Flits keep their order, so
 * counts stand for them. A leg with no VC is at its source, in node memory, or still waiting for one.
 */
export class Leg {
  readonly packet: Packet;
  readonly parent: Leg | null;
  /** Where its flits go next. A multicast has several. */
  children: readonly Leg[];
  /** Null unless it has just one. */
  onlyChild: Leg | null;
  lane: Lane | null;
  node: Node | null;
  /** What it may take while it waits, and from when. */
  routes: readonly Route[] | null;
  readyAt: number;
  /** What it took. In memory, and at the source, that of the leg before. */
  route: Route | null;
  /** The next in its output buffer. */
  nextQueued: Leg | null;
  /** Its packet's. */
  readonly flits: number;
  /** Flits that have come to the buffer before, left that, entered the channel, reached its end, and left again. */
  supplied: number;
  sent: number;
  transmitted: number;
  arrived: number;
  departed: number;
  /** They count from here. The flits before were dropped from the header. */
  readonly first: number;
  /** The switch input and the VC that it comes from, or −1. */
  readonly switchInput: number;
  readonly inputVc: number;
  /** For a copy of a multicast, its own destinations. */
  targets: readonly number[] | null;
  /** Whether its children move together. */
  isLockstep: boolean;
  /**
   * Whether it passes the switch allocator by. Memory and the deadlock buffers have switch ports of
   * their own, and branches in lockstep need several outputs at once.
   */
  isSide: boolean;
  movedAt: number;
  hops: number;
  hopsSinceMemory: number;
  isRecovering: boolean;
  hasTimedOut: boolean;
  /** Its node's `openings` when it last found no VC to ask for. */
  blockedAt: number;
  /** The last steps of its latest attempts, where those take several cycles. */
  vcAttemptEndsAt: number;
  switchAttemptEndsAt: number;
  /** Whether such an attempt at the switch has succeeded, and its flit waits only for a turn. */
  hasGrant: boolean;
  /** Whether it keeps its path through the switch without bidding. */
  isHolding: boolean;
  /** Under store-and-forward, the step in which its check ends, once its tail has come. */
  checkedAt: number;
  /** Whether its flits are dropped as they come, for want of a route. */
  isDropping: boolean;
  /** Whether the switch looks at it. It sleeps while it waits for a flit, for room or for its gate. */
  isAwake: boolean;
  /** Whether its first flit must wait for word from the probe. */
  isGated: boolean;
  /** Its sender has stopped. */
  isCut: boolean;
  /** Its receiver discards what comes. */
  isKilled: boolean;

  constructor(packet: Packet, parent: Leg | null, first = 0) {
    const before = parent?.lane ?? null;
    this.isAwake = this.isCut = this.isGated = false;
    this.routes = this.lane = null;
    this.supplied = parent?.arrived ?? 0;
    this.sent = first;
    this.readyAt = 0;
    this.isSide = before === null || before.isRecovery;
    this.switchInput = before?.switchInput ?? -1;
    this.inputVc = before?.index ?? -1;
    this.parent = parent;
    this.flits = packet.flits;
    this.movedAt = -1;
    this.departed = this.arrived = this.transmitted = first;
    this.onlyChild = this.node = null;
    this.isKilled = false;
    this.first = first;
    this.packet = packet;
    this.targets = parent?.targets ?? packet.targets;
    this.children = NO_LEGS;
    this.blockedAt = -1;
    this.nextQueued = null;
    this.isRecovering = parent?.isRecovering ?? false;
    this.route = parent?.route ?? null;
    this.hops = parent?.hops ?? 0;
    this.hopsSinceMemory = parent?.hopsSinceMemory ?? 0;
    this.isHolding = this.hasGrant = this.isDropping = this.isLockstep = this.hasTimedOut = false;
    this.checkedAt = this.vcAttemptEndsAt = this.switchAttemptEndsAt = -1;
  }

  get isInMemory(): boolean {
    return this.lane === null && this.node !== null;
  }

  get isWaiting(): boolean {
    return this.routes !== null && !this.isCut;
  }

  branch(first = 0): Leg {
    const child = new Leg(this.packet, this, first);
    const { children } = this;
    this.onlyChild = children.length === 0 ? child : null;
    // An array that grows by a push takes room for many more.
    if (children.length === 0) this.children = [child];
    else this.children = children.length === 1 ? [children[0], child] : [...children, child];
    return child;
  }

  dropChildren(): void {
    this.children = NO_LEGS;
    this.onlyChild = null;
  }

  /** Adds itself and all the legs after it to a list. */
  listTree(legs: Leg[] = []): Leg[] {
    const open: Leg[] = [this];
    for (let leg = open.pop(); leg; leg = open.pop()) {
      legs.push(leg);
      for (const child of leg.children) open.push(child);
    }
    return legs;
  }
}
