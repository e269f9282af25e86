/** What the general router is made of, and what moves through it. */
import type { Message } from '../terminals/message';
import { STATE_SLOTS } from '../../routing/hop';
import type { Delivery } from '../contract/model';
import type { Policy } from '../../design/switching';
import type { Wire } from './links/half-duplex';
import type { Probe } from './switching/probes';
import type { Tree } from './multicast/trees';

export const BLANK_STATE = new Int32Array(STATE_SLOTS);

/** One router of one subnetwork. */
export class Node {
  readonly router: number;
  readonly subnetwork: number;
  /** By the router's own port numbers. A port on the edge of a mesh has none. */
  readonly outputs: (Link | undefined)[] = [];
  readonly inputs: Link[] = [];
  isFailed = false;
  routingFreeAt = 0;
  memoryFreeAt = 0;

  constructor(router: number, subnetwork: number) {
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
  readonly lanes: Lane[] = [];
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
  /** The first cycles in which the channel, its switch output and its routing engine are free. */
  freeAt = 0;
  switchFreeAt = 0;
  routingFreeAt = 0;
  /** With speedup: when its latest flit and credits leave, and the step that those credits come from. */
  lastDeparture = -2;
  creditsLeaveAt = -1;
  creditStep = -1;
  /** Whether its last flit was one that does not pass the switch allocator. Those take turns with the rest. */
  wasSideLast = false;
  /** For its output buffers: whether one may be able to send, and the VC that is first in turn. */
  isAwake = false;
  turn = 0;

  constructor(from: Node | null, to: Node | null, index: number) {
    this.from = from;
    this.to = to;
    this.index = index;
  }

  get joinsRouters(): boolean {
    return this.from !== null && this.to !== null;
  }
}

/** A virtual channel, with both of its ends. */
export class Lane {
  readonly link: Link;
  readonly index: number;
  credits: number;
  /** Slots of its port's shared buffer that it has taken. Credits that come back repay these first. */
  borrowed = 0;
  /** The leg that it has been granted to. */
  holder: Leg | null = null;
  /** Under on/off: what the sender has last heard, and what the receiver has last said. */
  isOn = true;
  saidOn = true;
  /** Credits and other answers on their way back. */
  signals = 0;
  /** Flits on the wire that the receiver has yet to take, and the leg of the last one sent. */
  flying = 0;
  inbound: Leg | null = null;
  /** The output buffer, with an entry for each flit. */
  readonly queue: Leg[] = [];
  /** The input buffer: its flits, and the legs that they belong to, oldest first. */
  count = 0;
  readonly legs: Leg[] = [];
  /** The last cycle in which a flit came, and the last in which one left. */
  grewAt = -1;
  shrankAt = -1;

  constructor(link: Link, index: number, credits: number) {
    this.link = link;
    this.index = index;
    this.credits = credits;
  }

  get isRecovery(): boolean {
    return this === this.link.recoveryLane;
  }
}

/** A message on its way. It travels as one packet or as several. */
export class Transfer implements Message, Delivery {
  readonly source: number;
  readonly destination: number;
  readonly destinations: readonly number[] | null;
  readonly trafficClass: number;
  readonly flits: number;
  readonly createdAt: number;
  readonly requestedAt: number;
  readonly open: Message['open'];
  injectedAt = -1;
  /** For a multicast, those of all its copies. */
  hops = 0;
  /** Deliveries that it takes to complete it, and those still to come. */
  deliveries = 1;
  deliveriesLeft = 1;
  /** Searches for a path that have met a fault and failed. */
  failedSearches = 0;
  /** Whether it still counts against its source's limits, and in which VC class. */
  isAtSource = true;
  entryClass = -1;

  constructor(message: Message) {
    this.source = message.source;
    this.destination = message.destination;
    this.destinations = message.destinations;
    this.trafficClass = message.trafficClass;
    this.flits = message.flits;
    this.createdAt = message.createdAt;
    this.requestedAt = message.requestedAt;
    this.open = message.open;
  }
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
  probe: Probe | null = null;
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

/**
 * A packet's passage over one VC, and its stay in the buffer at the end. Flits keep their order, so
 * counts stand for them. A leg with no VC is at its source, in node memory, or still waiting for one.
 */
export class Leg {
  readonly packet: Packet;
  readonly parent: Leg | null;
  /** Where its flits go next. A multicast has several. */
  children: Leg[] = [];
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
    this.children.push(child);
    return child;
  }

  *tree(): Generator<Leg> {
    const open: Leg[] = [this];
    for (let leg = open.pop(); leg; leg = open.pop()) {
      yield leg;
      open.push(...leg.children);
    }
  }
}
