import type { Fabric } from '../fabric';
import { heap } from '../heap';
import { frontPacket, InputPort, InputVc, OutputPort, Packet, Route } from '../layout';
import type { Describer } from '../../selection/ranker';
import type { Levels } from '../../selection/selection';

/** The fast router's handles are addresses, and its requests' labels are routes. */
export function fabricLevels(fabric: Fabric): Levels & Describer {
  const { routerCount, terminals } = fabric.topology;
  let firstRouter = 0;
  return {
    portSlots: fabric.vcStride * fabric.settings.bufferFlits + fabric.settings.sharedFlits,
    step: () => fabric.clock.step,
    portOf: (router, port) => fabric.outputPortOf(firstRouter + router, port),
    credits: (outputVc) => heap.kernel.ownCredits(outputVc),
    portCredits: (port) => heap.kernel.portCredits(port),
    vcCount: (port) => heap.words[port + OutputPort.VcCount],
    busyVcs: (port) => heap.kernel.busyVcs(port),
    describe(opening, route) {
      const memory = heap.words;
      const inputVc = fabric.inputVc(opening.inputId);
      const inputPort = memory[inputVc + InputVc.Port];
      opening.router = memory[inputPort + InputPort.Router] % routerCount;
      firstRouter = memory[inputPort + InputPort.Router] - opening.router;
      opening.destinationRouter =
        terminals[memory[frontPacket(memory, inputVc) + Packet.Destination]].ejectionRouter;
      opening.outputPort = memory[route + Route.Port];
      opening.outputVc = fabric.outputVc(opening.outputId);
      opening.port =
        (opening.outputPort - fabric.outputPort(memory[inputPort + InputPort.FirstOutput])) /
        OutputPort.Size;
    },
  };
}
