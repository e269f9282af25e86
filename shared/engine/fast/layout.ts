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
  FlitWheel,
  CreditWheel,
  RoutePool,
  /** A ring for each input VC whose own is too small, and such a ring's size, less one. */
  DeepRings,
  DeepRingMask,
  BufferFlits,
  CreditDelay,
  OwnerAfterTail,
  HasOutputQueues,
  /** The credits that a free VC needs to be granted. */
  LeastCredits,
  /** Whether the VC allocator looks at Packet.Priority, and at Route.Priority. */
  RanksPackets,
  RanksRoutes,
  /** The words of a packet's state that are in use. */
  StateSlots,
  /** The routes of all heads that wait for a VC. */
  WaitingRoutes,
  /** The shape of a port's route table. */
  VcClassCount,
  TerminalCount,
  /** Whether the network is too large for the cache. */
  IsLarge,
  /** Takes the sum of what is prefetched, or the reads would be left out. */
  Prefetched,
  End,
}

/** As Root, for the sending half of the terminals. */
export const enum Sending {
  /** A Sender for each injection channel and class. */
  // eslint-disable-next-line @typescript-eslint/prefer-literal-enum-member -- it follows Root
  Senders = Root.End,
  /** For each injection channel, the class that sent last. */
  LastClasses,
  /** For each stream, when its next packet is created. */
  DueTimes,
  /** An Alarm for each terminal, and the first of them for each cycle modulo ALARM_SLOTS. */
  Alarms,
  AlarmSlots,
  /** A bit for each terminal, for sorting them. */
  Marks,
  /** The first injection channel's OutputPort. */
  Ports,
  Width,
  ClassCount,
  /** An InjectionVc. */
  VcRule,
  HoldsChannel,
  AgesFromInjection,
  IsStopped,
  End,
}

export const enum InjectionVc {
  RoundRobin,
  Random,
  Destination,
}

/** The packet that one class is sending on one injection channel. */
export const enum Sender {
  Packet,
  FlitsLeft,
  /** The output VC that the packet holds, once its head has left. */
  Vc,
  /** The VC of the previous packet. The search for one starts after it. */
  LastVc,
  Size,
}

/** Wakes a sleeping terminal. */
export const enum Alarm {
  Next,
  Cycle,
  Size,
}

export const ALARM_SLOTS = 1024;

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
  InUse,
  Size,
}

/** On a large network, lists of VCs are put in order of the page that their record is on. */
export const PAGE_BITS = 11;

/** About so many entries of each list make a batch, whose records then fit a core's own cache. */
export const BATCH_ENTRIES = 256;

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
  /** Cycles until a credit sent from here can be spent. */
  CreditDelay,
  /** Holds the flits until there are more than OWN_RING_FLITS. */
  OwnRing,
  Port = 16,
  /** The first Route in its head's list. */
  Routes,
  /** The Route that the VC allocator granted. */
  GrantedRoute,
  /** Its number in the VC allocator: its port's number × the most VCs on any port + its own. */
  Id,
  /** For the kernel's VC allocator: the output VC that goes first. */
  Pointer,
  /** Room for one Route, which spares most heads the pool. */
  OwnRoute,
  Size = 32,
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
  Credits,
  /** The input VC whose packet holds it, or an Owner. */
  Owner,
  /** The input VC at the far end; toward a terminal, minus its own address. */
  Target,
  /** Cycles from leaving to arriving. */
  Delay,
  /** Flits sent so far. */
  Sent,
  Port,
  /** For the kernel's VC allocator: the input VC that goes first, and the best that has asked so far. */
  Pointer,
  Choice,
  Size,
}

export const enum Owner {
  Free = 0,
  /** The tail has left, and the VC is free once its credits are back. */
  Draining = -1,
  /** A terminal is sending a packet on it. */
  Terminal = -2,
}

export const enum InputPort {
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
  /** A first Route, or 0, for each traffic class, VC class and destination. */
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
  /** With speedup: the first cycle in which its channel is free. */
  FreeAt,
  Size,
}

/** An input or output of a switch. */
export const enum SwitchPort {
  /** For RoundRobinSwitch: the contender that goes first, and the lowest key offered in this step. */
  Pointer,
  LowestKey,
  /** At an input: the VC that goes first when several want the same output. */
  VcPointer,
  Taken,
  Size,
  SizeBits = 2,
}

export const enum Taken {
  No,
  Held,
  /** In an earlier iteration of this step. */
  Matched,
}

/** A bid is its contender's distance from the pointer, over its VC's from the VC pointer, in words. */
export const enum SwitchKey {
  VcBits = 15,
  /** For either part. */
  Mask = 0x7fff,
}

/** Above every key. The lowest wins. */
export const NO_KEY = 0x7fffffff;

export const enum Packet {
  /** The pool's own: the next free record, or IN_USE. */
  Link,
  Source,
  Destination,
  DestinationRouter,
  TrafficClass,
  Flits,
  CreatedAt,
  InjectedAt,
  Hops,
  /** Below NON_SPECULATIVE. Higher wins. */
  Priority,
  /** The class of the VC that its head last won. */
  VcClass,
  /** The state of the generator behind the routing function's choices. */
  Chance,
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
  /** As Packet.Link, or SHARED_ROUTE. */
  Link,
  Next,
  Port,
  FirstVc,
  /** Just past the last. */
  EndVc,
  Priority,
  VcClass,
  /** The packet's STATE_SLOTS words if this route wins. */
  State,
  Size = 12,
}

/** The Link of a route that is not the pool's, but the route table's or a VC's own. */
export const SHARED_ROUTE = -2;

/** Added to the priority of a switch request whose packet already has its VC. */
export const NON_SPECULATIVE = 0x40000000;

/** The packet at the front of a buffer that is not empty. */
export function frontPacket(memory: Int32Array, vc: number): number {
  return memory[memory[vc + InputVc.Front]] & Flit.PacketMask;
}

/** The switch output through which an input VC reaches an output port. */
export function switchOutputFor(memory: Int32Array, vc: number, outputPort: number): number {
  return (
    memory[outputPort + OutputPort.FirstSwitchOutput] +
    memory[memory[vc + InputVc.Port] + InputPort.OutputLane]
  );
}

/** Whether an output VC is free and has a credit. */
export function isUsable(memory: Int32Array, outputVc: number): boolean {
  return (
    memory[outputVc + OutputVc.Owner] === Owner.Free && memory[outputVc + OutputVc.Credits] > 0
  );
}
