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
import { drawVc } from './calls';
import { endOf, setEnd } from './list';
import { read, setWord, word, write } from './memory';
import { prefetchSenders } from './prefetch';
import { hasRoom, isUsable, reserve, roomNeededBy, spendCredit } from './room';
import { pushFlit, timeOf } from './wheel';

function firstOfPort(outputVc: i32): i32 {
  return read(read(outputVc, OutputVc.Port), OutputPort.FirstVc);
}

/** A free VC with room, or 0. */
function findVc(sender: i32): i32 {
  const packet = read(sender, Sender.Packet);
  const roomNeeded = roomNeededBy(packet);
  const first = read(sender, Sender.FirstVc);
  const end = read(sender, Sender.EndVc);
  const rule = word(Sending.VcRule);
  if (rule !== InjectionVc.RoundRobin) {
    const count = (end - first) >> OutputVc.SizeBits;
    const index =
      rule === InjectionVc.Random
        ? drawVc(count, read(sender, Sender.Channel))
        : read(packet, Packet.Destination) % count;
    const only = first + index * OutputVc.Size;
    return isUsable(only, roomNeeded) ? only : 0;
  }
  const next = firstOfPort(first) + read(sender, Sender.NextVc);
  const start = select(next, first, u32(next - first) < u32(end - first));
  let vc = start;
  do {
    if (isUsable(vc, roomNeeded)) return vc;
    vc += OutputVc.Size;
    vc = select(first, vc, vc === end);
  } while (vc !== start);
  return 0;
}

/** The VC on which a sender's next flit can go now, or 0. */
function readyVc(sender: i32): i32 {
  const heldVc = read(sender, Sender.Vc);
  if (heldVc === 0) return findVc(sender);
  return select(heldVc, 0, hasRoom(heldVc));
}

function takeVc(sender: i32, vc: i32, cycle: i32): void {
  const packet = read(sender, Sender.Packet);
  write(packet, Packet.InjectedAt, cycle);
  if (word(Sending.AgesFromInjection) !== 0) write(packet, Packet.Priority, NEVER - cycle);
  if (word(Root.ToBorrowed) !== 0) reserve(vc, roomNeededBy(packet));
  write(sender, Sender.Vc, vc);
  write(sender, Sender.NextVc, vc - firstOfPort(vc) + OutputVc.Size);
}

/** Returns 1 if the flit was a tail. */
function send(sender: i32, vc: i32, cycle: i32): i32 {
  const packet = read(sender, Sender.Packet);
  if (read(sender, Sender.Vc) === 0) takeVc(sender, vc, cycle);
  if (word(Root.ToBorrowed) !== 0) reserve(vc, 1);
  const flitsToCome = read(sender, Sender.FlitsLeft) - 1;
  const isTail = flitsToCome === 0;
  const flit = packet | ((2 * flitsToCome) & Flit.Sequence) | i32(isTail);
  const arrivesAt = timeOf(cycle) + read(vc, OutputVc.Delay);
  write(sender, Sender.FlitsLeft, flitsToCome);
  spendCredit(vc);
  inline.always(pushFlit(arrivesAt, read(vc, OutputVc.Target), flit));
  write(vc, OutputVc.Owner, select<i32>(word(Root.OwnerAfterTail), Owner.Terminal, isTail));
  write(sender, Sender.Packet, select(0, packet, isTail));
  return i32(isTail);
}

/** Sends at most one flit of a channel's lines into a subnetwork. Returns the sender that has then finished, or 0. */
function serveLines(senders: i32, subnetwork: i32, cycle: i32): i32 {
  const lineCount = word(Sending.LineCount);
  const turn =
    word(Sending.LastLines) +
    read(senders, Sender.Channel) * word(Sending.Subnetworks) +
    subnetwork;
  const lastLine = word(turn);
  let bestLine = -1;
  let bestVc = 0;
  let bestPriority = -1;
  let line = lastLine;
  for (let tries = 0; tries < lineCount; tries++) {
    line = select(0, line + 1, line + 1 === lineCount);
    const sender = senders + line * Sender.Size;
    const packet = read(sender, Sender.Packet);
    if (packet === 0 || read(sender, Sender.Subnetwork) !== subnetwork) continue;
    const vc = readyVc(sender);
    if (vc === 0) continue;
    const priority = read(packet, Packet.Priority);
    const keepsChannel =
      word(Sending.HoldsChannel) !== 0 && read(sender, Sender.Vc) !== 0 && line === lastLine;
    if (priority > bestPriority || (priority === bestPriority && keepsChannel)) {
      bestLine = line;
      bestVc = vc;
      bestPriority = priority;
    }
  }
  if (bestLine < 0) return 0;
  setWord(turn, bestLine);
  const best = senders + bestLine * Sender.Size;
  return best * send(best, bestVc, cycle);
}

function hasPacket(senders: i32): bool {
  let packets = 0;
  for (let line = word(Sending.LineCount) - 1; line >= 0; line--)
    packets |= read(senders + line * Sender.Size, Sender.Packet);
  return packets !== 0;
}

/**
 * `busy` lists the first Sender of each channel that has a packet. Those that send a tail are
 * written from `finished` on. Returns where these end.
 */
export function inject(busy: i32, finished: i32, cycle: i32): i32 {
  const end = endOf(busy);
  let kept = busy;
  let next = finished;
  if (word(Root.IsLarge) !== 0) prefetchSenders(busy, end);
  for (let entry = busy; entry < end; entry++) {
    const senders = word(entry);
    setWord(kept, senders);
    if (word(Sending.LineCount) === 1) {
      const vc = inline.always(readyVc(senders));
      const hasFinished = vc === 0 ? 0 : inline.always(send(senders, vc, cycle));
      setWord(next, senders);
      next += hasFinished;
      kept += 1 - hasFinished;
      continue;
    }
    for (let subnetwork = 0; subnetwork < word(Sending.Subnetworks); subnetwork++) {
      const sender = serveLines(senders, subnetwork, cycle);
      setWord(next, sender);
      next += i32(sender !== 0);
    }
    kept += i32(hasPacket(senders));
  }
  setEnd(busy, kept);
  return next;
}
