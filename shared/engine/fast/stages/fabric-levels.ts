import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { frontPacket, InputPort, InputVc, OutputPort, OutputVc, Packet, Route } from '../layout';
import { busyVcCount, portCredits } from '../port-load';
import type { Describer } from '../../selection/ranker';
import type { Levels } from '../../selection/selection';

/** The tuned router's handles are addresses, and its requests' labels are routes. */
export function fabricLevels(fabric: Fabric): Levels & Describer {
  return {
    portSlots: fabric.vcStride * fabric.settings.bufferFlits,
    step: () => fabric.clock.step,
    portOf: (router, port) => fabric.outputPortOf(router, port),
    credits: (outputVc) => heap.words[outputVc + OutputVc.Credits],
    portCredits: (port) => portCredits(heap.words, port),
    vcCount: (port) => heap.words[port + OutputPort.VcCount],
    busyVcs: (port) => busyVcCount(heap.words, port),
    describe(opening, route) {
      const memory = heap.words;
      const inputVc = fabric.inputVc(opening.inputId);
      const inputPort = memory[inputVc + InputVc.Port];
      opening.router = memory[inputPort + InputPort.Router];
      opening.destinationRouter = memory[frontPacket(memory, inputVc) + Packet.DestinationRouter];
      opening.outputPort = memory[route + Route.Port];
      opening.outputVc = fabric.outputVc(opening.outputId);
      opening.port =
        (opening.outputPort - fabric.outputPort(memory[inputPort + InputPort.FirstOutput])) /
        OutputPort.Size;
    },
  };
}
