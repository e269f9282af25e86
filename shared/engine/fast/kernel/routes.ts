import { InputPort, InputVc, OutputPort, Packet, Root, Route, VcState } from '../layout';
import { append, endOf, setEnd } from './list';
import { add, frontPacket, read, setWord, word, write } from './memory';

/** The word of the route table that stands for all that the routing function may see of a head. */
export function routeTableEntry(vc: i32): i32 {
  const packet = frontPacket(vc);
  const row =
    read(packet, Packet.TrafficClass) * word(Root.VcClassCount) +
    max(0, read(packet, Packet.VcClass));
  return (
    read(read(vc, InputVc.Port), InputPort.RouteTable) +
    row * word(Root.TerminalCount) +
    read(packet, Packet.Destination)
  );
}

/** Gives each head the routes that the table has for it. Writes the others from `strangers` on, and returns where they end. */
export function recallRoutes(heads: i32, strangers: i32): i32 {
  const end = endOf(heads);
  let next = strangers;
  for (let entry = heads; entry < end; entry++) {
    const vc = word(entry);
    const routes = word(routeTableEntry(vc));
    write(vc, InputVc.Routes, routes);
    setWord(next, vc);
    next += i32(routes === 0);
  }
  return next;
}

/** Moves routed heads on to wait for a VC, and to bid for the switch if `speculating` is a list. */
export function beginAllocating(heads: i32, waiting: i32, speculating: i32): void {
  const end = endOf(heads);
  let routeCount = word(Root.WaitingRoutes);
  for (let entry = heads; entry < end; entry++) {
    const vc = word(entry);
    write(vc, InputVc.State, VcState.Allocating);
    add(frontPacket(vc), Packet.Hops, 1);
    for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
      add(read(route, Route.Port), OutputPort.RouteCount, 1);
      routeCount++;
    }
  }
  setWord(Root.WaitingRoutes, routeCount);
  append(waiting, heads, end);
  if (speculating !== 0) append(speculating, heads, end);
  setEnd(heads, heads);
}
