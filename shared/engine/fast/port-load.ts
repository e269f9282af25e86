import { OutputPort, OutputVc, Owner } from './layout';

/** The credits of all of an output port's VCs. */
export function portCredits(memory: Int32Array, port: number): number {
  const first = memory[port + OutputPort.FirstVc];
  const end = first + memory[port + OutputPort.VcCount] * OutputVc.Size;
  let credits = 0;
  for (let vc = first; vc < end; vc += OutputVc.Size) credits += memory[vc + OutputVc.Credits];
  return credits;
}

/** An output port's VCs that a packet holds, or that wait for their credits to come back. */
export function busyVcCount(memory: Int32Array, port: number): number {
  const first = memory[port + OutputPort.FirstVc];
  const end = first + memory[port + OutputPort.VcCount] * OutputVc.Size;
  let busy = 0;
  for (let vc = first; vc < end; vc += OutputVc.Size) {
    if (memory[vc + OutputVc.Owner] !== Owner.Free) busy++;
  }
  return busy;
}
