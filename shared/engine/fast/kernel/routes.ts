import {
  Choice,
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Packet,
  Question,
  Root,
  Route,
  TrafficClass,
  VcState,
} from '../layout';
import { append, endOf, setEnd } from './list';
import { add, frontPacket, read, setWord, word, write } from './memory';
import { drawnBelow, nextState } from './random';
import { isOpen } from './room';

/** A packet with state has an entry only if that is a waypoint: by that on the way there, and by its destination once there. */
function placeWithState(packet: i32, port: i32): i32 {
  const destination = read(packet, Packet.Destination);
  let waypoint = -1;
  for (let slot = word(Root.StateSlots) - 1; slot >= 0; slot--) {
    const value = read(packet + slot, Packet.State);
    if (slot === word(Root.WaypointSlot)) waypoint = value - 1;
    else if (value !== 0) return -1;
  }
  if (waypoint === -1) return destination;
  if (u32(waypoint) >= u32(word(Root.RouterCount))) return -1;
  let router = read(port, InputPort.Router);
  while (router >= word(Root.RouterCount)) router -= word(Root.RouterCount);
  if (router === waypoint) return 2 * word(Root.TablePlane) + destination;
  if (router === read(word(Root.DestinationRouters), destination)) return -1;
  return word(Root.TablePlane) + waypoint;
}

/** The word of the route table that stands for all that the routing function may see of a head, or 0. */
export function routeTableEntry(vc: i32): i32 {
  const packet = frontPacket(vc);
  const port = read(vc, InputVc.Port);
  const place =
    word(Root.StateSlots) === 0 ? read(packet, Packet.Destination) : placeWithState(packet, port);
  if (place < 0) return 0;
  const trafficClass = word(Root.Classes) + read(packet, Packet.TrafficClass) * TrafficClass.Size;
  return (
    read(port, InputPort.RouteTable) +
    read(trafficClass, TrafficClass.TableOffset) +
    read(packet, Packet.VcClass) * word(Root.TableRow) +
    place
  );
}

/** Makes the function's random choices for it. The packet's generator moves on only if they lead to routes. */
function followChoices(packet: i32, first: i32): i32 {
  let state = read(packet, Packet.RandomState);
  let known = first;
  while (known < 0) {
    state = nextState(state);
    known = read(-known + drawnBelow(state, read(-known, Choice.Count)), Choice.Entries);
  }
  if (known !== 0) write(packet, Packet.RandomState, state);
  return known;
}

/** Gives each head the routes that the table has for it. Writes the others from `strangers` on, and returns where they end. */
export function recallRoutes(heads: i32, strangers: i32): i32 {
  const end = endOf(heads);
  const toEntry = strangers - heads;
  // Finding every entry before reading any lets their cache misses overlap.
  for (let entry = heads; entry < end; entry++)
    setWord(entry + toEntry, inline.always(routeTableEntry(word(entry))));
  // Address 0 holds 0.
  for (let entry = heads; entry < end; entry++)
    setWord(entry + toEntry, word(word(entry + toEntry)));
  let next = strangers;
  for (let entry = heads; entry < end; entry++) {
    const vc = word(entry);
    const packet = frontPacket(vc);
    let routes = word(entry + toEntry);
    if (routes < 0) routes = followChoices(packet, routes);
    write(vc, InputVc.Routes, routes);
    add(packet, Packet.Hops, i32(routes !== 0));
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

/** Whether a route is its head's only one, and the only one on its port. */
export function isOnlyRoute(route: i32): bool {
  return (
    (read(route, Route.Next) | (read(read(route, Route.Port), OutputPort.RouteCount) - 1)) === 0
  );
}

/** The first VC of a route that can be granted, at or after `from`, going round; 0 if there is none. */
export function firstGrantable(route: i32, from: i32, roomNeeded: i32): i32 {
  const first = read(route, Route.FirstVc);
  const end = read(route, Route.EndVc);
  const start = select(from, first, u32(from - first) < u32(end - first));
  let outputVc = start;
  do {
    if (isOpen(outputVc, roomNeeded)) return outputVc;
    outputVc += OutputVc.Size;
    outputVc = select(first, outputVc, outputVc === end);
  } while (outputVc !== start);
  return 0;
}

/** Writes a Question for each head. With no branch in the loop, its cache misses overlap. */
export function describeHeads(start: i32, end: i32, questions: i32): void {
  let question = questions;
  for (let entry = start; entry < end; entry++) {
    const vc = word(entry);
    const packet = frontPacket(vc);
    const port = read(vc, InputVc.Port);
    const inputPort = read(port, InputPort.LocalNumber);
    const destination = read(packet, Packet.Destination);
    add(packet, Packet.Hops, 1);
    write(question, Question.Packet, packet);
    write(question, Question.Router, read(port, InputPort.Router));
    write(question, Question.InputPort, inputPort);
    write(question, Question.Heading, read(port, InputPort.Heading));
    write(question, Question.Destination, destination);
    write(question, Question.DestinationRouter, read(word(Root.DestinationRouters), destination));
    write(question, Question.VcClass, read(packet, Packet.VcClass) | (inputPort >> 31));
    write(question, Question.TrafficClass, read(packet, Packet.TrafficClass));
    question += Question.Size;
  }
}
