import type { Channel, Topology } from '../topology/model';
import { tabulatePorts, type PortTable } from '../topology/ports';
import type { Hop } from './hop';

/** Translates between the one port that an algorithm sees and the parallel channels behind it. */
export class TwinPorts {
  readonly #channels: readonly Channel[];
  readonly #outputs: PortTable;
  readonly #inputs: PortTable;
  /** For each original channel, its output port and those of its copies. */
  readonly #ports: number[][] = [];
  /** This hop's draw, by the number of twins; −1 before it is made. */
  readonly #draws: Int32Array;

  constructor(topology: Topology) {
    this.#channels = topology.channels;
    this.#outputs = tabulatePorts(topology, 'outputs');
    this.#inputs = tabulatePorts(topology, 'inputs');
    let widest = 1;
    for (const [index, { fromPort, twinOf = index }] of topology.channels.entries()) {
      widest = Math.max(widest, (this.#ports[twinOf] ??= []).push(fromPort));
    }
    this.#draws = new Int32Array(widest + 1);
  }

  /** Starts a hop, as if the packet had come by the first twin. */
  begin(hop: Hop): void {
    this.#draws.fill(-1);
    if (hop.atSource) return;
    const index = this.#inputs.channel[this.#inputs.start[hop.router] + hop.inputPort];
    const first = this.#channels[this.#channels[index].twinOf ?? index];
    hop.inputPort = first.toPort;
    hop.heading = first.fromPort;
  }

  /** The ports of a channel and all its twins. The first is the one that an algorithm sees. */
  portsLike(router: number, port: number): readonly number[] {
    const index = this.#outputs.channel[this.#outputs.start[router] + port];
    return this.#ports[this.#channels[index].twinOf ?? index];
  }

  /** A random twin of a port. A hop's candidates share a draw, or an analysis would face every combination. */
  pick(hop: Hop, port: number): number {
    const ports = this.portsLike(hop.router, port);
    if (this.#draws[ports.length] < 0) this.#draws[ports.length] = hop.choose(ports.length);
    return ports[this.#draws[ports.length]];
  }
}
