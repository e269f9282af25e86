/** What the general router is made of, and what moves through it. */
import type { Policy } from '../../../design/switching';
import { STATE_SLOTS } from '../../../routing/hop';
import type { Wire } from '../links/half-duplex';
import type { Transfer } from './transfer';

export const BLANK_STATE = new Int32Array(STATE_SLOTS);
export const NO_LEGS: readonly Leg[] = [];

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
  /** That of the topology's channel, or of the terminal. */
  readonly index: number;
  readonly joinsRouters: boolean;
  lanes: readonly Lane[] = [];
  /** Those that each kind of class may use, once they have been asked for. */
  readonly lanesOfClass: (readonly Lane[] | undefined)[] = [];
  readonly lanesOfTraffic: (readonly Lane[] | undefined)[] = [];
  readonly lanesOfEjectionClass: (readonly Lane[] | undefined)[] = [];
  /** The way into the next router's deadlock buffer. */
  recoveryLane: Lane | null = null;
  reverse: Link | null = null;
  /** The routers' own numbers for its two ports, and the allocators'. */
  fromPort = -1;
  toPort = -1;
  outputId = -1;
  inputId = -1;
  /** Cycles from a flit's sending to its arrival, and from a credit's until it can be spent. */
  delay = 0;
  creditDelay = 0;
  flitCycles = 1;
  sharedCredits = 0;
  /** The size of each VC's output buffer, or 0. */
  queueFlits = 0;
  wire: Wire | null = null;
  isFailed = false;

  sent = 0;
  /** The first cycle in which the channel is free, and the first that no grant in progress has booked. */
  freeAt = -1;
  bookedUntil = 0;
  /** The first steps after its last flit crossed the switch, and after its routing engine's last head. */
  switchFreeAt = 0;
  routingFreeAt = 0;
  /** With speedup: when its latest credits leave, and the step that they come from. */
  creditsLeaveAt = -1;
  creditStep = -1;
  /** Whether its last flit was one that does not pass the switch allocator. Those take turns with the rest. */
  wasSideLast = false;
  wasControlLast = false;
  /** For its output buffers: whether one may be able to send, and the VC that is first in turn. */
  isAwake = false;
  turn = 0;

  constructor(from: Node | null, to: Node | null, index: number) {
    this.from = from;
    this.to = to;
    this.index = index;
    this.joinsRouters = from !== null && to !== null;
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
  switchInput = -1;
  credits: number;
  /** Slots of its port's shared buffer that it has taken. Credits that come back repay these first. */
  borrowed = 0;
  /** The leg that it has been granted to. */
  holder: Leg | null = null;
  /** The last step of the attempt at VC allocation that has won it. */
  promisedUntil = -1;
  /** Under on/off: what the sender has last heard, and what the receiver has last said. */
  isOn = true;
  saidOn = true;
  /** Credits and other answers on their way back. */
  signals = 0;
  /** Flits on the wire that the receiver has yet to take, and the leg of the last one sent. */
  flying = 0;
  inbound: Leg | null = null;
  /** The output buffer: its flits, and the legs that they belong to. The first may have none left. */
  queued = 0;
  readonly outgoing: Leg[] = [];
  /** The input buffer: its flits, and the legs that they belong to, oldest first. */
  count = 0;
  readonly legs: Leg[] = [];
  /** The last cycle in which a flit came, and the last in which one left. */
  grewAt = -1;
  shrankAt = -1;

  constructor(link: Link, index: number, credits: number, isRecovery = false) {
    this.link = link;
    this.index = index;
    this.credits = credits;
    this.isRecovery = isRecovery;
    this.isBuffered = link.queueFlits > 0 && !isRecovery;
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
  children: readonly Leg[] = NO_LEGS;
  lane: Lane | null = null;
  node: Node | null = null;
  /** What it may take while it waits, and from when. */
  routes: readonly Route[] | null = null;
  readyAt = 0;
  /** What it took. In memory, and at the source, that of the leg before. */
  route: Route | null;
  /** Flits that have left the buffer before, entered the channel, reached its end, and left again. */
  sent: number;
  transmitted: number;
  arrived: number;
  departed: number;
  /** They count from here. The flits before were dropped from the header. */
  readonly first: number;
  /** For a copy of a multicast, its own destinations. */
  targets: readonly number[] | null;
  /** Whether its children move together. */
  isLockstep = false;
  movedAt = -1;
  hops: number;
  hopsSinceMemory: number;
  isRecovering: boolean;
  hasTimedOut = false;
  /** Its node's `openings` when it last found no VC to ask for. */
  blockedAt = -1;
  /** The last steps of its latest attempts, where those take several cycles. */
  vcAttemptEndsAt = -1;
  switchAttemptEndsAt = -1;
  /** Whether such an attempt at the switch has succeeded, and its flit waits only for a turn. */
  hasGrant = false;
  /** Whether it keeps its path through the switch without bidding. */
  isHolding = false;
  /** Under store-and-forward, the step in which its check ends, once its tail has come. */
  checkedAt = -1;
  /** Whether its flits are dropped as they come, for want of a route. */
  isDropping = false;
  /** Whether the switch looks at it. It sleeps while it waits for a flit, for room or for its gate. */
  isAwake = false;
  /** Whether its first flit must wait for word from the probe. */
  isGated = false;
  /** Its sender has stopped. */
  isCut = false;
  /** Its receiver discards what comes. */
  isKilled = false;

  constructor(packet: Packet, parent: Leg | null, first = 0) {
    this.packet = packet;
    this.first = this.sent = this.transmitted = this.arrived = this.departed = first;
    this.targets = parent?.targets ?? packet.targets;
    this.parent = parent;
    this.route = parent?.route ?? null;
    this.hops = parent?.hops ?? 0;
    this.hopsSinceMemory = parent?.hopsSinceMemory ?? 0;
    this.isRecovering = parent?.isRecovering ?? false;
  }

  get isInMemory(): boolean {
    return this.lane === null && this.node !== null;
  }

  get isWaiting(): boolean {
    return this.routes !== null && !this.isCut;
  }

  branch(first = 0): Leg {
    const child = new Leg(this.packet, this, first);
    // An array that grows by a push takes room for many more.
    this.children = this.children.length === 0 ? [child] : this.children.concat(child);
    return child;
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
