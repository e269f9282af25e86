// Two ranks of round-robin arbiters, worked out straight from the waiting heads. They grant exactly
// what SeparableAllocator would.
import { InputVc, OutputPort, OutputVc, Owner, Packet, Root, Route } from '../layout';
import { endOf } from './list';
import { frontPacket, read, setWord, word, write } from './memory';

/** An OutputVc.Choice that an earlier iteration has matched. */
const MATCHED = -1;

function isOpen(outputVc: i32): bool {
  return (
    read(outputVc, OutputVc.Owner) === Owner.Free &&
    read(outputVc, OutputVc.Credits) >= word(Root.LeastCredits) &&
    read(outputVc, OutputVc.Choice) !== MATCHED
  );
}

function comesFirst(contender: i32, rival: i32, pointer: i32): bool {
  return u32(contender - pointer) < u32(rival - pointer);
}

/** The first open VC of a route at or after `from`, going round; 0 if there is none. */
function nextOpenVc(route: i32, from: i32): i32 {
  const first = read(route, Route.FirstVc);
  const end = read(route, Route.EndVc);
  const start = select(from, first, u32(from - first) < u32(end - first));
  let outputVc = start;
  do {
    if (isOpen(outputVc)) return outputVc;
    outputVc += OutputVc.Size;
    outputVc = select(first, outputVc, outputVc === end);
  } while (outputVc !== start);
  return 0;
}

/** An output VC's arbiter hears a head. */
function offer(outputVc: i32, vc: i32): void {
  const rival = read(outputVc, OutputVc.Choice);
  if (rival !== 0) {
    const lead =
      word(Root.RanksPackets) !== 0
        ? read(frontPacket(vc), Packet.Priority) - read(frontPacket(rival), Packet.Priority)
        : 0;
    if (lead < 0 || (lead === 0 && !comesFirst(vc, rival, read(outputVc, OutputVc.Pointer))))
      return;
  }
  write(outputVc, OutputVc.Choice, vc);
}

/** A head's arbiter hears an output VC. */
function consider(vc: i32, route: i32, outputVc: i32): void {
  const rival = read(vc, InputVc.OutputVc);
  if (rival !== 0) {
    const lead =
      word(Root.RanksRoutes) !== 0
        ? read(route, Route.Priority) - read(read(vc, InputVc.GrantedRoute), Route.Priority)
        : 0;
    if (lead < 0 || (lead === 0 && !comesFirst(outputVc, rival, read(vc, InputVc.Pointer)))) return;
  }
  write(vc, InputVc.OutputVc, outputVc);
  write(vc, InputVc.GrantedRoute, route);
}

function movePointers(vc: i32, outputVc: i32): void {
  write(vc, InputVc.Pointer, outputVc + OutputVc.Size);
  write(outputVc, OutputVc.Pointer, vc + InputVc.Size);
}

/** Returns whether the head asked for anything. */
function askInputsFirst(vc: i32): bool {
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const outputVc = nextOpenVc(route, read(vc, InputVc.Pointer));
    if (outputVc !== 0) consider(vc, route, outputVc);
  }
  const best = read(vc, InputVc.OutputVc);
  if (best !== 0) offer(best, vc);
  return best !== 0;
}

function acceptInputsFirst(vc: i32): void {
  const outputVc = read(vc, InputVc.OutputVc);
  if (read(outputVc, OutputVc.Choice) === vc) write(outputVc, OutputVc.Choice, 0);
  else write(vc, InputVc.OutputVc, 0);
}

function askOutputsFirst(vc: i32): bool {
  let hasAsked = false;
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
      if (!isOpen(outputVc)) continue;
      offer(outputVc, vc);
      hasAsked = true;
    }
  }
  return hasAsked;
}

function acceptOutputsFirst(vc: i32): void {
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
      if (read(outputVc, OutputVc.Choice) !== vc) continue;
      write(outputVc, OutputVc.Choice, 0);
      consider(vc, route, outputVc);
    }
  }
}

/** A head with one route, and no rival on its port, gets the VC next after its pointer. */
function serveIfAlone(vc: i32): bool {
  const route = read(vc, InputVc.Routes);
  if (route === 0) return true;
  if ((read(route, Route.Next) | (read(read(route, Route.Port), OutputPort.RouteCount) - 1)) !== 0)
    return false;
  const outputVc = nextOpenVc(route, read(vc, InputVc.Pointer));
  if (outputVc === 0) return true;
  write(vc, InputVc.OutputVc, outputVc);
  write(vc, InputVc.GrantedRoute, route);
  movePointers(vc, outputVc);
  return true;
}

function ask(vc: i32, isInputFirst: bool): bool {
  return isInputFirst ? askInputsFirst(vc) : askOutputsFirst(vc);
}

/** Sets the OutputVc and GrantedRoute of each waiting head that wins. */
export function allocateVcs(waiting: i32, scratch: i32, isInputFirst: bool, iterations: i32): void {
  const waitingEnd = endOf(waiting);
  let end = scratch;
  for (let entry = waiting; entry < waitingEnd; entry++) {
    const vc = word(entry);
    if (!serveIfAlone(vc) && ask(vc, isInputFirst)) setWord(end++, vc);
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
      if (iteration === 1) movePointers(vc, outputVc);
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
