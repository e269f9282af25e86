import { sum } from '../../../common/numbers';
import { findDeadlock } from '../deadlock';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { Flit, frontPacket, InputVc } from '../layout';
import type { Model } from '../../contract/model';
import { WireKind, type Frame, type RouterView } from '../../contract/viewer';
import { packetId } from './observer';
import type { Wiring } from './wiring';

function flitsOnWires(fabric: Fabric, wiring: Wiring): Frame['flits'] {
  const { flitsInFlight, clock, settings } = fabric;
  const memory = heap.words;
  const flits: Frame['flits'] = [];
  flitsInFlight.inspectFrom(clock.cycle, (time, start, end) => {
    for (let pair = start; pair < end; pair += 2) {
      const target = memory[pair];
      const sender = target < 0 ? -target : memory[target + InputVc.Upstream];
      const wire =
        target < 0
          ? wiring.outputs[wiring.placeOfOutput(sender)[0]]!
          : wiring.inputs[wiring.placeOfInput(target)[0]]!;
      const crossing = wire[0] === WireKind.Injection ? 0 : settings.traversalDelay;
      flits.push([
        ...wire,
        packetId(memory[pair + 1] & Flit.PacketMask),
        time - clock.cycle + 1,
        fabric.delayOf(sender) + crossing,
      ]);
    }
  });
  return flits;
}

function filledBuffers(fabric: Fabric, wiring: Wiring): Frame['buffers'] {
  const memory = heap.words;
  const buffers: Frame['buffers'] = [];
  for (let port = 0; port < fabric.inputs.count; port++) {
    let [flits, slots, fullest] = [0, 0, 0];
    for (let id = port * fabric.vcStride; id < (port + 1) * fabric.vcStride; id++) {
      const vc = fabric.inputVc(id);
      if (memory[vc + InputVc.Upstream] === 0) continue;
      const count = memory[vc + InputVc.Count];
      if (fullest === 0 || count > memory[fullest + InputVc.Count]) fullest = vc;
      flits += count;
      slots += fabric.settings.bufferFlits;
    }
    if (flits > 0)
      buffers.push([
        ...wiring.inputs[port]!,
        packetId(frontPacket(memory, fullest)),
        flits,
        slots + fabric.settings.sharedFlits,
      ]);
  }
  return buffers;
}

/** The cycle that has just ended. */
export function captureFrame(
  fabric: Fabric,
  { cycle, deliveredFlits }: Model,
  wiring: Wiring,
  router: RouterView | null,
): Frame {
  return {
    cycle: cycle - 1,
    flits: flitsOnWires(fabric, wiring),
    buffers: filledBuffers(fabric, wiring),
    packets: fabric.packets.inUse,
    deliveredFlits: sum(deliveredFlits),
    deadlock: findDeadlock(fabric),
    router,
  };
}
