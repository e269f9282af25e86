import { range } from '../../../common/numbers';
import type { Fabric } from '../fabric';
import { heap } from '../heap';
import {
  frontPacket,
  InputVc,
  OutputPort,
  OutputVc,
  Owner,
  Packet,
  Route,
  VcState,
} from '../layout';
import {
  WireKind,
  type Grant,
  type InputVcView,
  type RouterView,
  type Wire,
} from '../../contract/viewer';
import { labelOf, type Observer } from './observer';
import type { Wiring } from './wiring';

function stateOf({ design }: Fabric, vc: number): InputVcView['state'] {
  const memory = heap.words;
  const state = memory[vc + InputVc.State];
  if (state === VcState.Idle) return 'idle';
  if (state === VcState.Routing) {
    const count = memory[vc + InputVc.Count];
    if (count === 0) return 'awaits a flit';
    const packet = frontPacket(memory, vc);
    const isStored =
      design.classes[memory[packet + Packet.TrafficClass]].policy.checkCycles !== null;
    return isStored && count < memory[packet + Packet.Flits] ? 'awaits its tail' : 'routing';
  }
  if (state === VcState.Allocating) return 'awaits a VC';
  if (memory[vc + InputVc.Count] === 0) return 'awaits a flit';
  return heap.kernel.roomIn(memory[vc + InputVc.OutputVc]) > 0 ? 'active' : 'awaits a credit';
}

/** Follows one router through a cycle. */
export class RouterWatch implements Observer {
  private readonly fabric: Fabric;
  private readonly wiring: Wiring;
  /** The numbers of the ports that are joined to something. */
  private readonly inputs: number[];
  private readonly outputs: number[];
  /** The output VC that each input VC was last seen to hold. */
  private readonly held = new Map<number, number>();
  private grants: Grant[] = [];

  constructor(fabric: Fabric, wiring: Wiring, router: number) {
    this.fabric = fabric;
    this.wiring = wiring;
    [this.inputs, this.outputs] = (['inputs', 'outputs'] as const).map((side) => {
      const { start } = fabric[side];
      const ports = range(fabric.design.channels.subnetworks).flatMap((subnetwork) => {
        const own = subnetwork * fabric.topology.routerCount + router;
        return range(start[own + 1] - start[own]).map((port) => start[own] + port);
      });
      return ports.filter((port) => wiring[side][port]);
    });
    this.beginCycle();
  }

  onCrossings(start: number, end: number): void {
    for (const vc of heap.words.subarray(start, end)) {
      if (!this.held.has(vc)) continue;
      this.noteVcGrant(vc);
      this.grants.push(this.grantTo(vc, 'switch'));
      // A tail gives up its VC, which the next packet may win within the cycle.
      if (this.fabric.isTailAtFront(vc)) this.held.set(vc, 0);
    }
  }

  /** Call this at the end of each cycle. */
  view(): RouterView {
    const { fabric, wiring } = this;
    for (const vc of this.held.keys()) this.noteVcGrant(vc);
    const view: RouterView = {
      bufferFlits: fabric.settings.bufferFlits,
      inputs: this.inputs.map((port) => ({
        wire: wiring.inputs[port]!,
        vcs: this.inputVcsOf(port).map((vc) => this.viewInput(vc)),
      })),
      outputs: this.outputs.map((port) => ({
        wire: wiring.outputs[port]!,
        vcs: range(heap.words[fabric.outputPort(port) + OutputPort.VcCount]).map((index) => {
          const vc = fabric.outputVc(port * fabric.vcStride + index);
          const owner = heap.words[vc + OutputVc.Owner];
          return {
            credits: heap.words[vc + OutputVc.Credits],
            state: this.isFailed(wiring.outputs[port]!)
              ? 'failed'
              : owner === Owner.Free
                ? 'free'
                : owner === Owner.Draining
                  ? 'draining'
                  : 'held',
          };
        }),
      })),
      grants: this.grants,
    };
    this.beginCycle();
    return view;
  }

  private isFailed([kind, index]: Wire): boolean {
    const { failures, topology } = this.fabric.design;
    return (
      1 ===
      (kind === WireKind.Channel
        ? failures?.channels[index]
        : failures?.routers[topology.terminals[index].ejectionRouter])
    );
  }

  private beginCycle(): void {
    this.grants = [];
    for (const vc of this.inputs.flatMap((port) => this.inputVcsOf(port)))
      this.held.set(vc, heap.words[vc + InputVc.OutputVc]);
  }

  private inputVcsOf(port: number): number[] {
    const { fabric } = this;
    return range(fabric.vcStride)
      .map((index) => fabric.inputVc(port * fabric.vcStride + index))
      .filter((vc) => heap.words[vc + InputVc.Upstream] !== 0);
  }

  private noteVcGrant(vc: number): void {
    const outputVc = heap.words[vc + InputVc.OutputVc];
    if (outputVc !== 0 && outputVc !== this.held.get(vc)) this.grants.push(this.grantTo(vc, 'VC'));
    this.held.set(vc, outputVc);
  }

  private grantTo(vc: number, resource: Grant['resource']): Grant {
    const [input, inputVc] = this.wiring.placeOfInput(vc);
    const [output, outputVc] = this.wiring.placeOfOutput(heap.words[vc + InputVc.OutputVc]);
    return {
      resource,
      input: this.inputs.indexOf(input),
      inputVc,
      output: this.outputs.indexOf(output),
      outputVc,
      packet: labelOf(frontPacket(heap.words, vc)),
    };
  }

  private viewInput(vc: number): InputVcView {
    const memory = heap.words;
    const state = stateOf(this.fabric, vc);
    const flits = memory[vc + InputVc.Count];
    const held = memory[vc + InputVc.OutputVc];
    const wanted = held === 0 ? [] : [held];
    if (held === 0 && state === 'awaits a VC') {
      for (let route = memory[vc + InputVc.Routes]; route !== 0; route = memory[route + Route.Next])
        wanted.push(memory[route + Route.FirstVc]);
    }
    const places = wanted.map((outputVc) => this.wiring.placeOfOutput(outputVc));
    return {
      flits,
      state,
      packet: flits > 0 ? labelOf(frontPacket(memory, vc)) : null,
      outputs: [...new Set(places.map(([port]) => this.outputs.indexOf(port)))],
      outputVc: held === 0 ? null : places[0][1],
    };
  }
}
