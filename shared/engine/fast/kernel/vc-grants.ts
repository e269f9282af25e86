import {
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Packet,
  Root,
  Route,
  SHARED_ROUTE,
  VcState,
} from '../layout';
import { endOf, setEnd } from './list';
import { add, frontPacket, read, release, setWord, word, write } from './memory';
import { canGrant, reserve, roomNeededAt } from './room';

/** Gives a head's packet what goes with the route that it has won, and lets go of all its routes. */
function commit(vc: i32): void {
  const won = read(vc, InputVc.GrantedRoute);
  // On a large network the packet may have left the cache since it was routed.
  if (word(Root.IsLarge) === 0 || read(won, Route.VcClass) >= 0) {
    const packet = frontPacket(vc);
    const vcClass = read(won, Route.VcClass);
    write(packet, Packet.VcClass, select(vcClass, read(packet, Packet.VcClass), vcClass >= 0));
    for (let slot = word(Root.StateSlots) - 1; slot >= 0; slot--)
      write(
        packet + slot,
        Packet.State,
        read(packet + slot, Packet.State) ^ read(won + slot, Route.State),
      );
  }
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    add(read(route, Route.Port), OutputPort.RouteCount, -1);
    add(Root.WaitingRoutes, 0, -1);
    if (read(route, Route.Link) !== SHARED_ROUTE) release(word(Root.RoutePool), route);
  }
}

/** Ends the attempts that are due. One may find that its VC, or the shared slots that it counted on, have gone to another. */
export function settleVcs(waiting: i32, winners: i32): void {
  const end = endOf(waiting);

  let kept = waiting;
  let won = winners;
  for (let entry = waiting; entry < end; entry++) {
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    const roomNeeded = roomNeededAt(vc);
    if (outputVc === 0 || !canGrant(outputVc, roomNeeded)) {
      write(vc, InputVc.OutputVc, 0);
      setWord(kept++, vc);
      continue;
    }
    if (roomNeeded > 0) reserve(outputVc, roomNeeded);
    write(outputVc, OutputVc.Owner, vc);
    write(vc, InputVc.State, VcState.Active);
    write(
      vc,
      InputVc.SwitchOutput,
      read(read(outputVc, OutputVc.Port), OutputPort.FirstSwitchOutput) +
        read(read(vc, InputVc.Port), InputPort.OutputLane),
    );
    setWord(won++, vc);
    commit(vc);
  }
  setEnd(waiting, kept);
  setEnd(winners, won);
}
