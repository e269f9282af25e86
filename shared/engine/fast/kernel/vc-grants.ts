import {
  InputPort,
  InputVc,
  OutputPort,
  OutputVc,
  Owner,
  Packet,
  Root,
  Route,
  SHARED_ROUTE,
  VcState,
} from '../layout';
import { endOf, setEnd } from './list';
import { add, frontPacket, read, release, setWord, word, write } from './memory';

/** Gives a head's packet what goes with the route that it has won, and lets go of all its routes. */
function commit(vc: i32): void {
  const packet = frontPacket(vc);
  const won = read(vc, InputVc.GrantedRoute);
  write(packet, Packet.VcClass, read(won, Route.VcClass));
  for (let slot = word(Root.StateSlots) - 1; slot >= 0; slot--)
    write(packet + slot, Packet.State, read(won + slot, Route.State));
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    add(read(route, Route.Port), OutputPort.RouteCount, -1);
    add(Root.WaitingRoutes, 0, -1);
    if (read(route, Route.Link) !== SHARED_ROUTE) release(word(Root.RoutePool), route);
  }
}

/** Ends the attempts that are due. A slow one may find that its VC has gone to another. */
export function settleVcs(waiting: i32, winners: i32): void {
  const end = endOf(waiting);
  const leastCredits = word(Root.LeastCredits);
  let kept = waiting;
  let won = winners;
  for (let entry = waiting; entry < end; entry++) {
    const vc = word(entry);
    const outputVc = read(vc, InputVc.OutputVc);
    if (
      outputVc === 0 ||
      read(outputVc, OutputVc.Owner) !== Owner.Free ||
      read(outputVc, OutputVc.Credits) < leastCredits
    ) {
      write(vc, InputVc.OutputVc, 0);
      setWord(kept++, vc);
      continue;
    }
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
