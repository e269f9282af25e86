// WebAssembly has no prefetch instruction. But a loop that only reads has a dozen cache misses under
// way at once, where one that does real work waits for each. These run just ahead of such a loop.
import { Flit, InputVc, OutputVc, Root, Route, Sender } from '../layout';
import { frontPacket, read, setWord, word } from './memory';

/** The cache line that holds a field of each listed VC. */
function prefetchVcs(start: i32, end: i32, field: i32): void {
  let sum = 0;
  for (let entry = start; entry < end; entry++) sum += read(word(entry), field);
  setWord(Root.Prefetched, sum);
}

/** The record that a field of each listed VC names. */
function prefetchField(start: i32, end: i32, field: i32): void {
  let sum = 0;
  for (let entry = start; entry < end; entry++) sum += word(read(word(entry), field));
  setWord(Root.Prefetched, sum);
}

function prefetchPorts(start: i32, end: i32): void {
  prefetchVcs(start, end, InputVc.Front);
  prefetchVcs(start, end, InputVc.Port);
  prefetchField(start, end, InputVc.Port);
}

export function prefetchHeads(start: i32, end: i32): void {
  prefetchPorts(start, end);
  let sum = 0;
  for (let entry = start; entry < end; entry++) sum += word(frontPacket(word(entry)));
  setWord(Root.Prefetched, sum);
}

export function prefetchWaitingHeads(start: i32, end: i32): void {
  prefetchPorts(start, end);
  prefetchRoutes(start, end);
}

export function prefetchRoutes(start: i32, end: i32): void {
  let sum = 0;
  for (let entry = start; entry < end; entry++) {
    const route = read(word(entry), InputVc.Routes);
    sum += word(read(route, Route.Port)) + word(read(route, Route.FirstVc));
  }
  setWord(Root.Prefetched, sum);
}

export function prefetchBidders(start: i32, end: i32): void {
  prefetchVcs(start, end, InputVc.OutputVc);
  prefetchField(start, end, InputVc.OutputVc);
  prefetchField(start, end, InputVc.SwitchInput);
  prefetchField(start, end, InputVc.SwitchOutput);
  if (word(Root.HasOutputQueues) === 0) return;
  prefetchVcs(start, end, InputVc.Port);
  prefetchField(start, end, InputVc.Port);
  let sum = 0;
  for (let entry = start; entry < end; entry++)
    sum += word(read(read(word(entry), InputVc.OutputVc), OutputVc.Port));
  setWord(Root.Prefetched, sum);
}

/** For pairs of OutputVc.Target and flit. */
export function prefetchArrivals(start: i32, end: i32): void {
  let sum = 0;
  for (let pair = start; pair < end; pair += 2) sum += word(word(pair));
  setWord(Root.Prefetched, sum);
}

/** For the same, on their way to terminals. */
export function prefetchEjected(start: i32, end: i32): void {
  let sum = 0;
  for (let pair = start; pair < end; pair += 2)
    sum += word(-word(pair)) + word(read(pair, 1) & Flit.PacketMask);
  setWord(Root.Prefetched, sum);
}

export function prefetchSenders(start: i32, end: i32): void {
  let sum = 0;
  for (let entry = start; entry < end; entry++) sum += word(read(word(entry), Sender.FirstVc));
  setWord(Root.Prefetched, sum);
}
