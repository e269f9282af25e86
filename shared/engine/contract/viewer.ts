import type { Deadlock } from './deadlock';
import type { Events } from './result';

export const LAST_INSPECTED_CYCLE = 10_000_000;

/** A run to look into. With no stop, it is the very run that gives this load's point. */
export interface Scene {
  load: number;
  /** From this cycle on, no packet is begun. */
  stopInjectionAt: number | null;
}

export const enum WireKind {
  Channel,
  Injection,
  Ejection,
}

/** What a port is joined to. `index` is a channel's, or else a terminal's. */
export type Wire = [kind: WireKind, index: number];

/** A packet's id is unique within its run. */
export interface PacketLabel {
  id: number;
  source: number;
  destination: number;
  /** All of them, for a worm of a multicast. */
  destinations?: number[];
}

export interface InputVcView {
  flits: number;
  state:
    | 'idle'
    | 'routing'
    | 'awaits a VC'
    | 'awaits a credit'
    | 'awaits a flit'
    | 'active'
    | 'awaits its tail'
    | 'awaits an acknowledgment'
    | 'goes to memory'
    | 'searches';
  /** The packet at its front. */
  packet: PacketLabel | null;
  /** Places in the router's list of outputs: the one that it holds a VC of, or all that it asks for. */
  outputs: number[];
  outputVc: number | null;
  /** Set where it sends to all of its outputs. */
  isForked?: boolean;
  /** For a VC that is not an ordinary one, and for a packet that is being recovered. */
  note?: string;
}

export interface Grant {
  resource: 'VC' | 'switch';
  input: number;
  inputVc: number;
  output: number;
  outputVc: number;
  packet: PacketLabel;
}

export interface RouterView {
  bufferFlits: number;
  inputs: { wire: Wire; vcs: InputVcView[] }[];
  outputs: {
    wire: Wire;
    vcs: { credits: number; state: 'free' | 'held' | 'draining' | 'failed'; queued?: number }[];
  }[];
  /** Packets in its node memory or central queue. */
  stored?: PacketLabel[];
  /** Those of this cycle. */
  grants: Grant[];
}

/** The network at the end of one cycle. */
export interface Frame {
  cycle: number;
  /** A flit arrives in `cyclesLeft`, of the `cycles` that it takes from the switch to the next buffer. */
  flits: [...Wire, packet: number, cyclesLeft: number, cycles: number, isControl?: true][];
  /** The input ports that hold flits, over all their VCs. */
  buffers: [...Wire, frontPacket: number, flits: number, slots: number][];
  /** Begun at a source and not yet delivered. */
  packets: number;
  deliveredFlits: number;
  deadlock: Deadlock | null;
  router: RouterView | null;
  /** With mechanisms: their counts so far, and where Disha's token is. */
  events?: Events;
  token?: number;
}

/** One router on a packet's way. The lists have a cycle for each flit that got so far. */
export interface Visit {
  router: number;
  wire: Wire;
  vc: number;
  /** Set for a stay in node memory or a central queue. */
  isInMemory?: boolean;
  arrivals: number[];
  /** When each flit won the switch. */
  departures: number[];
}

export interface PacketTrace extends PacketLabel {
  flits: number;
  createdAt: number;
  injections: number[];
  visits: Visit[];
  deliveries: number[];
}

export interface DeadlockSearch {
  /** The first cycle at whose end there is one; null if none was met. */
  cycle: number | null;
  searchedCycles: number;
}

export interface PacketFollower {
  /** Null until the packet is first seen. */
  readonly trace: PacketTrace | null;
  readonly lastMoveAt: number;
  readonly isDelivered: boolean;
}

/** The inspector's window into a model. It watches one thing at a time. */
export interface Viewer {
  watchRouter(router: number | null): void;
  /** Call it before the packet is injected. */
  followPacket(id: number): PacketFollower;
  /** The cycle that has just ended. While a router is watched, call it after every cycle. */
  capture(): Frame;
}
