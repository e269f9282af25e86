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
import { priorityOf } from './selection';
import { findWave } from './wavefront';

/** Each head asks for every VC of its routes that it may be granted. Returns where the requests end. */
export function collectVcRequests(waiting: i32, requests: i32): i32 {
  const waitingEnd = endOf(waiting);
  let next = requests;
  for (let entry = waiting; entry < waitingEnd; entry++) {
    const vc = word(entry);
    const roomNeeded = roomNeededAt(vc);
    for (let route = read(vc, InputVc.Routes); route !== 0; route = read(route, Route.Next)) {
      const end = read(route, Route.EndVc);
      for (let outputVc = read(route, Route.FirstVc); outputVc < end; outputVc += OutputVc.Size) {
        write(next, Request.Input, vc + InputVc.Pointer);
        write(next, Request.Output, outputVc + OutputVc.Pointer);
        write(next, Request.Vc, vc);
        write(next, Request.Label, route);
        next += i32(canGrant(outputVc, roomNeeded)) * Request.Size;
      }
    }
  }
  return next;
}

/** Makes requests ready for the wavefront allocator. */
export function rankVcRequests(start: i32, end: i32, wavefronts: i32): void {
  for (let request = start; request < end; request += Request.Size) {
    const vc = read(request, Request.Vc);
    const outputVc = read(request, Request.Output) - OutputVc.Pointer;
    const router = wavefronts + read(read(vc, InputVc.Port), InputPort.Router) * Wavefront.Size;
    const priority =
      word(VcAllocation.RanksPackets) !== 0 ? read(frontPacket(vc), Packet.Priority) : 0;
    findWave(request, router, (vc >> InputVc.SizeBits) + (outputVc >> OutputVc.SizeBits));
    writeLong(
      request,
      Request.Key,
      (i64(priority) << 32) | i64(priorityOf(read(request, Request.Label), outputVc)),
    );
  }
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
