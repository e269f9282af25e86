// The waiting heads' requests as a list, for the wavefront allocator and for those outside the kernel.
import {
  InputPort,
  InputVc,
  OutputVc,
  Packet,
  Request,
  Route,
  VcAllocation,
  Wavefront,
} from '../layout';
import { endOf } from './list';
import { frontPacket, read, word, write, writeLong } from './memory';
import { canGrant, roomNeededAt } from './room';
import { firstGrantable, isOnlyRoute } from './routes';
import { priorityOf } from './selection';
import { waveOf } from './wavefront';

function describe(request: i32, vc: i32, route: i32, outputVc: i32): void {
  write(request, Request.Input, vc + InputVc.Pointer);
  write(request, Request.Output, outputVc + OutputVc.Pointer);
  write(request, Request.Vc, vc);
  write(request, Request.Label, route);
}

/** A head asks for every VC of its routes that it may be granted. Returns where its requests end. */
function askForAll(vc: i32, start: i32): i32 {
  const roomNeeded = roomNeededAt(vc);
  let next = start;
  for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
    const end = read(route, Route.EndVc);
    for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
      describe(next, vc, route, outputVc);
      next += i32(canGrant(outputVc, roomNeeded)) * Request.Size;
    }
  }
  return next;
}

/** Writes the waiting heads' requests from `requests` on, and returns where they end. */
export function collectVcRequests(waiting: i32, requests: i32): i32 {
  const end = endOf(waiting);
  let next = requests;
  for (let entry = waiting; entry < end; entry++) next = askForAll(word(entry), next);
  return next;
}

function diagonalOf(vc: i32, outputVc: i32): i32 {
  return (vc >> InputVc.SizeBits) + (outputVc >> OutputVc.SizeBits);
}

/** A head with one route and no rival is sure to get the first VC that the wave meets, so it asks for no other. */
function askForFirst(vc: i32, route: i32, router: i32, request: i32): i32 {
  const first = read(route, Route.FirstVc);
  const toWaveStart = read(router, Wavefront.Side) - waveOf(router, diagonalOf(vc, first));
  const outputVc = firstGrantable(route, first + toWaveStart * OutputVc.Size, roomNeededAt(vc));
  describe(request, vc, route, outputVc);
  return request + i32(outputVc !== 0) * Request.Size;
}

/** As `collectVcRequests`, ready for the wavefront allocator. */
export function collectWavefrontRequests(waiting: i32, requests: i32, wavefronts: i32): i32 {
  const end = endOf(waiting);
  let next = requests;
  for (let entry = waiting; entry < end; entry++) {
    const vc = word(entry);
    const route = read(vc, InputVc.Routes);
    const router = wavefronts + read(read(vc, InputVc.Port), InputPort.Router) * Wavefront.Size;
    const priority =
      word(VcAllocation.RanksPackets) !== 0 ? read(frontPacket(vc), Packet.Priority) : 0;
    const isSure = route !== 0 && isOnlyRoute(route) && word(VcAllocation.PrefersEmptyVcs) === 0;
    const start = next;
    next = isSure ? askForFirst(vc, route, router, start) : askForAll(vc, start);
    for (let request = start; request < next; request += Request.Size) {
      const outputVc = read(request, Request.Output) - OutputVc.Pointer;
      write(request, Request.Router, router);
      write(request, Request.Wave, waveOf(router, diagonalOf(vc, outputVc)));
      writeLong(
        request,
        Request.Key,
        (i64(priority) << 32) | i64(priorityOf(read(request, Request.Label), outputVc)),
      );
    }
  }
  return next;
}

/** Sets the OutputVc and GrantedRoute of the heads whose requests are listed in `grants`. */
export function takeVcGrants(grants: i32): void {
  const end = endOf(grants);
  for (let entry = grants; entry < end; entry++) {
    const request = word(entry);
    const vc = read(request, Request.Vc);
    write(vc, InputVc.OutputVc, read(request, Request.Output) - OutputVc.Pointer);
    write(vc, InputVc.GrantedRoute, read(request, Request.Label));
  }
}
