// Two ranks of round-robin or matrix arbiters, worked out straight from the waiting heads. They
// grant exactly what SeparableAllocator would.
import { InputVc, MATCHED, OutputPort, OutputVc, Packet, Route, VcAllocation } from '../layout';
import { noteGrant, placeOf } from './arbiters';
import { endOf } from './list';
import { frontPacket, read, setWord, word, write } from './memory';
import { isOpen, roomNeededAt } from './room';
import { firstGrantable, isOnlyRoute } from './routes';
import { priorityOf, scoreRoute, scoreVc } from './selection';

/** Whether a head's arbiter goes round a route's VCs in turn, and tells them apart by nothing else. */
function takesVcsInTurn(): bool {
  return (
    (word(VcAllocation.MatrixTime) |
      word(VcAllocation.Selection) |
      word(VcAllocation.PrefersEmptyVcs)) ===
    0
  );
}

/** An output VC's arbiter hears a head. */
function offer(outputVc: i32, vc: i32): void {
  const rival = read(outputVc, OutputVc.Choice);
  if (rival !== 0) {
    const lead =
      word(VcAllocation.RanksPackets) !== 0
        ? read(frontPacket(vc), Packet.Priority) - read(frontPacket(rival), Packet.Priority)
        : 0;
    if (lead < 0) return;
    const arbiter = outputVc + OutputVc.Pointer;
    const matrixTime = word(VcAllocation.MatrixTime);
    if (
      lead === 0 &&
      placeOf(arbiter, vc, InputVc.SizeBits, matrixTime) >=
        placeOf(arbiter, rival, InputVc.SizeBits, matrixTime)
    )
      return;
  }
  write(outputVc, OutputVc.Choice, vc);
}

/** A head's arbiter picks among the open VCs, or with `isAccepting` among those that have chosen it. */
function pick(vc: i32, isAccepting: bool): i32 {
  const roomNeeded = roomNeededAt(vc);
  const matrixTime = word(VcAllocation.MatrixTime);
  const isScored = word(VcAllocation.Selection) !== 0;
  let best = 0;
  let bestPriority = 0;
  let bestScore: i64 = 0;
  let bestPlace = 0;
  let position = 0;
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    const routeScore = isScored ? scoreRoute(vc, route, position++) : 0;
    for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
      if (isAccepting ? read(outputVc, OutputVc.Choice) !== vc : !isOpen(outputVc, roomNeeded))
        continue;
      if (isAccepting) write(outputVc, OutputVc.Choice, 0);
      const priority = priorityOf(route, outputVc);
      const score: i64 = isScored ? scoreVc(outputVc, routeScore) : 0;
      const place = placeOf(vc + InputVc.Pointer, outputVc, OutputVc.SizeBits, matrixTime);
      const isBetter =
        priority !== bestPriority
          ? priority > bestPriority
          : score !== bestScore
            ? score > bestScore
            : place < bestPlace;
      if (!isBetter) continue;
      best = outputVc;
      bestPriority = priority;
      bestScore = score;
      bestPlace = place;
      write(vc, InputVc.GrantedRoute, route);
    }
  }
  write(vc, InputVc.OutputVc, best);
  return best;
}

/** As `pick`, where the head's arbiter takes VCs in turn: it hears one VC of a route. */
function consider(vc: i32, route: i32, outputVc: i32): void {
  const rival = read(vc, InputVc.OutputVc);
  if (rival !== 0) {
    const lead =
      (read(route, Route.Priority) - read(read(vc, InputVc.GrantedRoute), Route.Priority)) *
      word(VcAllocation.RanksRoutes);
    const pointer = read(vc, InputVc.Pointer);
    if (lead < 0 || (lead === 0 && u32(outputVc - pointer) >= u32(rival - pointer))) return;
  }
  write(vc, InputVc.OutputVc, outputVc);
  write(vc, InputVc.GrantedRoute, route);
}

function pickAmongOpen(vc: i32): i32 {
  if (!takesVcsInTurn()) return pick(vc, false);
  const roomNeeded = roomNeededAt(vc);
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const outputVc = inline.always(firstGrantable(route, read(vc, InputVc.Pointer), roomNeeded));
    if (outputVc !== 0) consider(vc, route, outputVc);
  }
  return read(vc, InputVc.OutputVc);
}

function acceptOutputsFirst(vc: i32): void {
  if (!takesVcsInTurn()) {
    pick(vc, true);
    return;
  }
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
      if (read(outputVc, OutputVc.Choice) !== vc) continue;
      write(outputVc, OutputVc.Choice, 0);
      consider(vc, route, outputVc);
    }
  }
}

function moveArbiters(vc: i32, outputVc: i32): void {
  const matrixTime = word(VcAllocation.MatrixTime);
  noteGrant(vc + InputVc.Pointer, outputVc, OutputVc.SizeBits, matrixTime);
  noteGrant(outputVc + OutputVc.Pointer, vc, InputVc.SizeBits, matrixTime);
}

/** Returns whether the head asked for anything. */
function askInputsFirst(vc: i32): bool {
  const best = pickAmongOpen(vc);
  if (best !== 0) offer(best, vc);
  return best !== 0;
}

function acceptInputsFirst(vc: i32): void {
  const outputVc = read(vc, InputVc.OutputVc);
  if (read(outputVc, OutputVc.Choice) === vc) write(outputVc, OutputVc.Choice, 0);
  else write(vc, InputVc.OutputVc, 0);
}

function askOutputsFirst(vc: i32): bool {
  const roomNeeded = roomNeededAt(vc);
  let hasAsked = false;
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
      if (!isOpen(outputVc, roomNeeded)) continue;
      offer(outputVc, vc);
      hasAsked = true;
    }
  }
  return hasAsked;
}

/** Whether no other head has a route on these routes' ports, and no two of them share a VC. */
function haveNoRival(routes: i32): bool {
  for (let route = routes; route !== 0; route = read(route, Route.Next)) {
    const port = read(route, Route.Port);
    let rivals = read(port, OutputPort.RouteCount) - 1;
    for (let other = routes; rivals > 0 && other !== 0; other = read(other, Route.Next)) {
      const isApart =
        read(other, Route.EndVc) <= read(route, Route.FirstVc) ||
        read(route, Route.EndVc) <= read(other, Route.FirstVc);
      rivals -= i32(isApart) & i32(read(other, Route.Port) === port);
    }
    if (rivals > 0) return false;
  }
  return true;
}

/** A head that has no rival gets the VC that it likes best. */
function serveIfAlone(vc: i32): bool {
  const route = read(vc, InputVc.Routes);
  if (route === 0) return true;
  let outputVc: i32;
  if (isOnlyRoute(route) && takesVcsInTurn()) {
    outputVc = inline.always(firstGrantable(route, read(vc, InputVc.Pointer), roomNeededAt(vc)));
    write(vc, InputVc.OutputVc, outputVc);
    write(vc, InputVc.GrantedRoute, route);
  } else if (read(route, Route.Next) === 0 ? isOnlyRoute(route) : haveNoRival(route))
    outputVc = pickAmongOpen(vc);
  else return false;
  if (outputVc !== 0) moveArbiters(vc, outputVc);
  return true;
}

function ask(vc: i32, isInputFirst: bool): bool {
  return isInputFirst ? askInputsFirst(vc) : askOutputsFirst(vc);
}

/** Sets the OutputVc and GrantedRoute of each waiting head that wins. */
export function allocateVcs(waiting: i32, scratch: i32): void {
  const isInputFirst = word(VcAllocation.IsInputFirst) !== 0;
  const iterations = word(VcAllocation.Iterations);
  const waitingEnd = endOf(waiting);
  let end = scratch;
  for (let entry = waiting; entry < waitingEnd; entry++) {
    const vc = word(entry);
    if (!inline.always(serveIfAlone(vc)) && ask(vc, isInputFirst)) setWord(end++, vc);
  }
  for (let iteration = 1; end > scratch; iteration++) {
    let losersEnd = scratch;
    for (let entry = scratch; entry < end; entry++) {
      const vc = word(entry);
      if (isInputFirst) acceptInputsFirst(vc);
      else acceptOutputsFirst(vc);
      const outputVc = read(vc, InputVc.OutputVc);
      if (outputVc === 0) {
        setWord(losersEnd++, vc);
        continue;
      }
      // Later iterations leave the arbiters alone, or a request could be passed over for ever.
      if (iteration === 1) moveArbiters(vc, outputVc);
      if (iterations > 1) write(outputVc, OutputVc.Choice, MATCHED);
    }
    if (iteration === iterations) break;
    end = scratch;
    for (let entry = scratch; entry < losersEnd; entry++) {
      const vc = word(entry);
      if (ask(vc, isInputFirst)) setWord(end++, vc);
    }
  }
  if (iterations === 1) return;
  for (let entry = waiting; entry < waitingEnd; entry++) {
    const outputVc = read(word(entry), InputVc.OutputVc);
    if (outputVc !== 0) write(outputVc, OutputVc.Choice, 0);
  }
}
