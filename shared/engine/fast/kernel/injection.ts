import { NEVER } from '../../../common/limits';
import {
  Flit,
  InjectionVc,
  OutputPort,
  OutputVc,
  Owner,
  Packet,
  Root,
  Sender,
  Sending,
} from '../layout';
import { beginPacket, drawVc } from './calls';
import { add, read, setWord, word, write } from './memory';
import { pushPair } from './wheel';

function isUsable(outputVc: i32): bool {
  return read(outputVc, OutputVc.Owner) === Owner.Free && read(outputVc, OutputVc.Credits) > 0;
}

/** A free VC with a credit, or 0. */
function findVc(sender: i32, channel: i32): i32 {
  const port = word(Sending.Ports) + channel * OutputPort.Size;
  const first = read(port, OutputPort.FirstVc);
  const count = read(port, OutputPort.VcCount);
  const rule = word(Sending.VcRule);
  if (rule !== InjectionVc.RoundRobin) {
    const index =
      rule === InjectionVc.Random
        ? drawVc(count, channel)
        : read(read(sender, Sender.Packet), Packet.Destination) % count;
    const only = first + index * OutputVc.Size;
    return isUsable(only) ? only : 0;
  }
  const last = first + (count - 1) * OutputVc.Size;
  let vc = read(sender, Sender.LastVc);
  if (vc === 0) vc = last;
  for (let tries = 0; tries < count; tries++) {
    vc = select(first, vc + OutputVc.Size, vc === last);
    if (isUsable(vc)) return vc;
  }
  return 0;
}

/** Returns whether the flit was a tail. */
function send(sender: i32, vc: i32, cycle: i32): bool {
  const packet = read(sender, Sender.Packet);
  if (read(sender, Sender.Vc) === 0) {
    write(packet, Packet.InjectedAt, cycle);
    if (word(Sending.AgesFromInjection) !== 0) write(packet, Packet.Priority, NEVER - cycle);
    write(vc, OutputVc.Owner, Owner.Terminal);
    write(sender, Sender.Vc, vc);
    write(sender, Sender.LastVc, vc);
  }
  const flitsToCome = read(sender, Sender.FlitsLeft) - 1;
  const marks = select<i32>(Flit.Tail, (2 * flitsToCome) & Flit.Sequence, flitsToCome === 0);
  const arrivesAt = cycle + read(vc, OutputVc.Delay);
  write(sender, Sender.FlitsLeft, flitsToCome);
  add(vc, OutputVc.Credits, -1);
  add(vc, OutputVc.Sent, 1);
  inline.always(
    pushPair(word(Root.FlitWheel), arrivesAt, read(vc, OutputVc.Target), packet | marks),
  );
  if (flitsToCome > 0) return false;
  write(vc, OutputVc.Owner, word(Root.OwnerAfterTail));
  write(sender, Sender.Packet, 0);
  return true;
}

/** Sends at most one flit on an injection channel, and returns how many packets it is left with. */
export function serveChannel(terminal: i32, channel: i32, cycle: i32): i32 {
  const classCount = word(Sending.ClassCount);
  const senders = word(Sending.Senders) + channel * classCount * Sender.Size;
  const dueTimes = word(Sending.DueTimes) + terminal * classCount;
  const lastClass = read(word(Sending.LastClasses), channel);
  let packetCount = 0;
  let bestClass = -1;
  let bestVc = 0;
  let bestPriority = -1;
  let trafficClass = lastClass;
  for (let turn = 0; turn < classCount; turn++) {
    trafficClass = select(0, trafficClass + 1, trafficClass + 1 === classCount);
    const sender = senders + trafficClass * Sender.Size;
    if (read(sender, Sender.Packet) === 0) {
      if (read(dueTimes, trafficClass) > cycle || word(Sending.IsStopped) !== 0) continue;
      beginPacket(sender, terminal, trafficClass);
    }
    packetCount++;
    const heldVc = read(sender, Sender.Vc);
    const vc = heldVc !== 0 ? heldVc : findVc(sender, channel);
    if (vc === 0 || read(vc, OutputVc.Credits) === 0) continue;
    const priority = read(read(sender, Sender.Packet), Packet.Priority);
    if (
      priority > bestPriority ||
      (priority === bestPriority &&
        word(Sending.HoldsChannel) !== 0 &&
        heldVc !== 0 &&
        trafficClass === lastClass)
    ) {
      bestClass = trafficClass;
      bestVc = vc;
      bestPriority = priority;
    }
  }
  if (bestClass < 0) return packetCount;
  setWord(word(Sending.LastClasses) + channel, bestClass);
  return packetCount - i32(send(senders + bestClass * Sender.Size, bestVc, cycle));
}
