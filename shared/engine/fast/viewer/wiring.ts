import type { Fabric } from '../fabric';
import type { Topology } from '../../../topology/model';
import type { PortNumbering } from '../../../design/ports';
import { WireKind, type Wire } from '../../contract/viewer';

function wiresOf(
  ports: PortNumbering,
  kind: WireKind,
  width: number,
  { channels, terminals }: Topology,
): (Wire | undefined)[] {
  const wires = Array.from<Wire | undefined>({ length: ports.count });
  for (const [channel, port] of ports.ofChannel.entries())
    wires[port] = [WireKind.Channel, channel % channels.length];
  for (const [terminal, port] of ports.ofTerminal.entries())
    wires.fill([kind, terminal % terminals.length], port, port + width);
  return wires;
}

/** Leads from the engine's ports back to the topology's channels and terminals. */
export class Wiring {
  /** By port number. A port on the edge of a mesh has none. */
  readonly inputs: (Wire | undefined)[];
  readonly outputs: (Wire | undefined)[];
  private readonly fabric: Fabric;

  constructor(fabric: Fabric) {
    const { inputs, outputs, settings, topology } = fabric;
    this.inputs = wiresOf(inputs, WireKind.Injection, settings.injectionWidth, topology);
    this.outputs = wiresOf(outputs, WireKind.Ejection, settings.ejectionWidth, topology);
    this.fabric = fabric;
  }

  placeOfInput(vc: number): [port: number, vc: number] {
    return this.split(this.fabric.inputVcId(vc));
  }

  placeOfOutput(vc: number): [port: number, vc: number] {
    return this.split(this.fabric.outputVcId(vc));
  }

  private split(id: number): [number, number] {
    const { vcStride } = this.fabric;
    return [Math.floor(id / vcStride), id % vcStride];
  }
}
