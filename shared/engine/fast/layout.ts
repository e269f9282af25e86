/**
 * The records in the heap. Field F of the record at address a is `heap.words[a + F]`. A field that
 * names a record holds its address, or 0 for none.
 */

/**
 * Words at fixed addresses, which describe the network to the kernel. Those below are never used,
 * which lets the compiler fold a field into its instruction.
 */
export const enum Root {
  HeapEnd = 256,
  InputVcs,
  OutputVcs,
  OutputPorts,
  /** Each cycle has a slot in these for every lane: one for each region, and a last for the terminals. */
  FlitWheel,
  CreditWheel,
  /** The first slot of each, the slots of either less one, and the bits of a slot's number that are its lane. */
  FlitSlots,
  CreditSlots,
  WheelMask,
  LaneBits,
  RoutePool,
  /** A ring for each input VC whose own is too small, and such a ring's size, less one. */
  DeepRings,
  DeepRingMask,
  BufferFlits,
  CreditDelay,
  OwnerAfterTail,
  HasOutputQueues,
  /** Whether a flit must wait for a narrow channel before the switch, having no queue behind it. */
  WaitsForChannels,
  /** With shared buffers: from an output VC to the word that counts the shared slots that it has taken. */
  ToBorrowed,
  /** A VC with more credits than this has no shared slots to give back. */
  MostCreditsInDebt,
  /** The credits that a free VC needs to be granted, and whether some classes need room for their packet instead. */
  LeastCredits,
  HasCutThrough,
  /** A TrafficClass for each. */
  Classes,
  /** The words of a packet's state that are in use. */
  StateSlots,
  /** The routes of all heads that wait for a VC. */
  WaitingRoutes,
  /** The words of the route table for one port and class, and for all of them. */
  TableRow,
  TablePlane,
  /** The state slot that holds a waypoint, or −1, and each terminal's router. */
  WaypointSlot,
  DestinationRouters,
  RouterCount,
  /** Whether the network is too large for the cache. */
  IsLarge,
  /** Takes the sum of what is prefetched, or the reads would be left out. */
  Prefetched,
  End,
}

/** As Root, for the sending half of the terminals. */
export const enum Sending {
  /** The Senders of each injection channel. */
  // eslint-disable-next-line @typescript-eslint/prefer-literal-enum-member -- it follows Root
  LineCount = Root.End,
  Subnetworks,
  /** For each injection channel and subnetwork, the line that sent last. */
  LastLines,
  /** An InjectionVc. */
  VcRule,
  HoldsChannel,
  AgesFromInjection,
  End,
}

/** As Root, for the VC allocator. */
export const enum VcAllocation {
  // eslint-disable-next-line @typescript-eslint/prefer-literal-enum-member -- it follows Sending
  IsInputFirst = Sending.End,
  Iterations,
  /** What a matrix arbiter notes as the time of a grant, or 0 for round-robin arbiters. */
  MatrixTime,
  /** Whether it looks at Packet.Priority, and at Route.Priority. */
  RanksPackets,
  RanksRoutes,
  PrefersEmptyVcs,
  /** A SelectionRule, with the weight of a credit or this step's random bits. */
  Selection,
  SelectionValue,
  End,
}

/** As Root, for the switch allocator. */
export const enum SwitchAllocation {
  // eslint-disable-next-line @typescript-eslint/prefer-literal-enum-member -- it follows VcAllocation
  IsInputFirst = VcAllocation.End,
  Iterations,
  MatrixTime,

  HasPriorities,
  /** The bits of a bid's key at which its priority and its place begin. The allocator is blind if the place is higher. */
  PriorityShift,
  PlaceShift,
  Speculates,
  IsStrict,
  HasHolds,
  /** The cycles from a bid to its crossing. */
  Lead,
  End,
}

export const enum SelectionRule {
  None,
  Random,
  First,
  MostCredits,
  FewestBusyVcs,
  /** The VC's credits, weighted, and Route.Score. */
  Scored,
  /** A Route.Score below 0 names two ports of the next router. */
  LookAhead,
}

export const enum InjectionVc {
  RoundRobin,
  Random,
  Destination,
}

export const enum TrafficClass {
  /** Whether its head takes a VC only with room for its packet. */
  NeedsRoom,
  /** Where its part of a route table begins, less the rows of the classes' before it. */
  TableOffset,
  /** Flits delivered since this was last read. */
  Delivered,
  Size = 4,
}

/** The packet that one line of a terminal is sending on one injection channel. */
export const enum Sender {
  Packet,
  FlitsLeft,
  /** The output VC that the packet holds, once its head has left. */
  Vc,
  /** The VCs that it may take. */
  FirstVc,
  EndVc,
  /** Where the search for a VC starts, as an offset from its port's first. */
  NextVc,
  Subnetwork,
  Channel,
  Size,
}

/** A timing wheel begins with this, and its slots follow. */
export const enum WheelHead {
  /** Its slots, less one. */
  Mask,
  FirstFree,
  Size,
}

export const enum Slot {
  /** Where its next word goes. Both are 0 while it is empty. */
  Cursor,
  FirstChunk,
  Size,
}

/** A piece of a slot's contents, aligned to its size. */
export const enum Chunk {
  Next,
  /** Even, as is the size, so that a pair never straddles two chunks. */
  Payload = 2,
  Size = 256,
  Mask = 255,
}

export const enum Pool {
  FirstFree,
  Size,
}

/** A buffer at a router's input. Every flit uses its first cache line, and only heads its second. */
export const enum InputVc {
  /** Flits in the buffer. */
  Count,
  /** The address of the oldest, in a ring that is aligned to its own size. */
  Front,
  State,
  /** The output VC that its packet holds, or has just been granted. */
  OutputVc,
  SwitchInput,
  SwitchOutput,
  /** The output VC that feeds it, and that its credits return to. */
  Upstream,
  /** Slots of the wheel until a credit sent from here can be spent: the cycles, and the sender's lane. */
  CreditDelay,
  /** Holds the flits until there are more than OWN_RING_FLITS. */
  OwnRing,
  Port = 16,
  /** The first Route in its head's list. */
  Routes,
  /** The Route that the VC allocator granted. */
  GrantedRoute,

  /** Its arbiter in the kernel's VC allocator. See `Arbiter` below. */
  Pointer,
  /** Room for one Route, which spares most heads the pool. */
  OwnRoute,
  Size = 32,
  SizeBits = 5,
}

export const OWN_RING_FLITS = 8;

/** Bits of an input VC's state, laid out so that the hot loops test them without branches. */
export const enum StateBit {
  HasPacket = 0,
  MayBid = 1,
  HasOutputVc = 2,
}

export const enum VcState {
  Idle = 0b000,
  Routing = 0b001,
  /** Waiting for an output VC. It bids for the switch only if the router speculates. */
  Allocating = 0b011,
  Active = 0b111,
  /** Active, and keeping its path through the switch without bidding. */
  Holding = 0b101,
}

/** The sending end of a VC, in a router or in a terminal. */
export const enum OutputVc {
  /** These two change together, as one long word. */
  Credits,
  /** Flits sent so far. */
  Sent,
  /** The input VC whose packet holds it, or an Owner. */
  Owner,
  /** The input VC at the far end; toward a terminal, minus its own address. */
  Target,
  /** Slots of the wheel from leaving to arriving: the cycles, and the receiver's lane. */
  Delay,
  Port,
  /** Its arbiter in the kernel's VC allocator, and the best input VC that has asked so far. */
  Pointer,
  Choice,
  Size,
  SizeBits = 3,
}

/** An OutputVc.Choice that an earlier iteration has matched. */
export const MATCHED = -1;

export const enum Owner {
  Free = 0,
  /** The tail has left, and the VC is free once its credits are back. */
  Draining = -1,
  /** A terminal is sending a packet on it. */
  Terminal = -2,
}

export const enum InputPort {
  /** Routers are numbered through the subnetworks, one after another. */
  Router,
  /** Hop.inputPort and Hop.heading for what arrives here. */
  LocalNumber,
  Heading,
  /** The number of its router's first output port. */
  FirstOutput,
  /** The offset, among an output port's switch outputs, of the one that it reaches. */
  OutputLane,
  /** With speedup: when its latest credits leave, and the step that they come from. */
  CreditsLeaveAt,
  CreditStep,
  /** An entry for each traffic class, VC class and destination: a first Route, minus a Choice, or 0. */
  RouteTable,
  Size,
}

export const enum OutputPort {
  FirstVc,
  /** 0 where nothing is attached. */
  VcCount,
  FirstSwitchOutput,
  /** How many routes of waiting heads lead through it. */
  RouteCount,
  /** With output queues or a narrow channel: the first cycle in which the channel is free. */
  FreeAt,
  FlitCycles,
  /** Free slots of the buffer that its VCs share at the far end. */
  SharedCredits,
  Size = 8,
}

/**
 * An arbiter's word. For round-robin it is the address of the contender that goes first. For a
 * matrix arbiter, adding a contender's number leads to the time of that one's last grant.
 */
export const enum Arbiter {
  /** Such distances and times have this many bits. */
  OrderBits = 21,
  OrderMask = 0x1fffff,
  /** Bids that tie go by their VC's distance from SwitchPort.VcPointer. */
  VcBits = 10,
  VcMask = 0x3ff,
}

/** An input or output of a switch. */
export const enum SwitchPort {
  /** The best Request so far in this step. The plain allocator keeps a VC here, and its key in `Taken`. */
  Best,
  Taken,
  /** Its arbiter. */
  Pointer,
  /** At an input: the VC that goes first when several want the same output. */
  VcPointer,
  Size,
  SizeBits = 2,
}

export const enum Taken {
  No,
  Held,
  /** In an earlier iteration of this step. */
  Matched,
}

export const enum Packet {
  /** The pool's own: 1 while the record is in use. */
  IsInUse,
  Source,
  Destination,
  TrafficClass,
  Flits,
  CreatedAt,
  RequestedAt,
  InjectedAt,
  Hops,
  /** Below Bid.NonSpeculative. Higher wins. */
  Priority,
  /** The class of the VC that its head last won, or will win. */
  VcClass,
  /** The state of the generator behind the routing function's choices. */
  RandomState,
  /** The routing function's STATE_SLOTS words. */
  State,
  Size = 16,
}

/** A flit is one integer: its packet's address, with these in the low bits that alignment frees. */
export const enum Flit {
  Tail = 1,
  /** Twice the number of flits that follow it, modulo 16. */
  Sequence = 0b1110,
  PacketMask = -16,
}

/** A candidate of a waiting head, resolved to output VCs. */
export const enum Route {
  /** The pool's next free record, or SHARED_ROUTE. */
  Link,
  Next,
  Port,
  FirstVc,
  /** Just past the last. */
  EndVc,
  Priority,
  /** What the selection function knows of it beforehand. */
  Score,
  /** Below 0 if the packet has nothing to take from this route. */
  VcClass,
  /** The bits of the packet's STATE_SLOTS words that change if this route wins. */
  State,
  Size = 12,
}

/** The Link of a route that is not the pool's, but the route table's or a VC's own. */
export const SHARED_ROUTE = -2;

/** What the routing function may see of a head. */
export const enum Question {
  Packet,
  /** Numbered through the subnetworks. */
  Router,
  InputPort,
  Heading,
  Destination,
  DestinationRouter,
  VcClass,
  TrafficClass,
  Size,
}

/** A random choice in the route table. An entry for each outcome follows. */
export const enum Choice {
  Count,
  Entries,
}

/** A bid for the switch, or in the wavefront allocator for a VC. */
export const enum Request {
  /** Two words. The highest wins. A bid's has its priority, its place at an arbiter, and its VC's place. */
  Key,
  /** The two words that hold the best request so far of its input and of its output. */
  Input = 2,
  Output,
  Vc,
  /** A bid's priority, or the Route to a VC. */
  Label,
  /** For the wavefront: its Wavefront, and how many diagonals after the first it lies. */
  Router,
  Wave,
  Size,
}

/** Bits above a packet's priority in a bid's. */
export const enum Bid {
  /** Its packet already has its VC. */
  NonSpeculative = 0x40000000,
  PriorityBits = 31,
  PriorityMask = 0x7fffffff,
  /** Under strict speculation: a grant to it is to be wasted. */
  Spoiled = -0x80000000,
}

/** One router's wavefront allocator. */
export const enum Wavefront {
  /** The sum of the numbers of its first input and first output. */
  Base,
  Side,
  Diagonal,
  /** The first request that it has granted in this step, or if its diagonal moves by one, the last allocation in which it did. */
  Best,
  Size,
}

/** The packet at the front of a buffer that is not empty. */
export function frontPacket(memory: Int32Array, vc: number): number {
  return memory[memory[vc + InputVc.Front]] & Flit.PacketMask;
}
