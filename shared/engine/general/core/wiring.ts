import { range } from '../../../common/numbers';
import type { Design } from '../../../design/design';
import { numberPorts } from '../../../design/ports';
import { Wire } from '../links/half-duplex';
import { Lane, Link, Node } from './network';

/** Joins each link to one that runs the other way, if there is one. */
function pairUp(links: readonly Link[]): void {
  const unpaired = new Map<string, Link[]>();
  for (const link of links) {
    const [from, to] = [link.from!.router, link.to!.router];
    link.reverse = unpaired.get(`${to} ${from}`)?.shift() ?? null;
    if (link.reverse) link.reverse.reverse = link;
    else unpaired.set(`${from} ${to}`, [...(unpaired.get(`${from} ${to}`) ?? []), link]);
  }
}

function shareWire(link: Link, reverse: Link, turnaround: number): void {
  reverse.wire = link.wire ??= new Wire(link, turnaround);
}

/** The nodes and links of all subnetworks. Allocator ids are the fast router's, one subnetwork after another. */
export class Wiring {
  readonly nodes: Node[] = [];
  readonly channels: Link[] = [];
  /** By subnetwork, then by terminal: its parallel channels. */
  readonly injections: Link[][][] = [];
  readonly ejections: Link[][][] = [];
  /** Node n has the ports from starts[n] up to starts[n + 1]. */
  readonly inputStarts: Int32Array;
  readonly outputStarts: Int32Array;
  readonly vcStride: number;

  constructor({
    topology,
    router: settings,
    classes,
    channels: { vcs: vcCounts, flitCycles },
  }: Design) {
    const { reservation, loser } = classes[0].policy;
    const { routerCount, channels, terminals } = topology;
    const { subnetworks, bufferFlits, creditDelay, traversalDelay, halfDuplex, inputSpeedup } =
      settings;
    const inputs = numberPorts(topology, 'inputs', settings.injectionWidth);
    const outputs = numberPorts(topology, 'outputs', settings.ejectionWidth);

    this.vcStride = vcCounts.most;
    [this.inputStarts, this.outputStarts] = [inputs, outputs].map(({ start, count }) =>
      Int32Array.from(
        range(subnetworks * routerCount + 1),
        (node) => Math.floor(node / routerCount) * count + start[node % routerCount],
      ),
    );

    for (const subnetwork of range(subnetworks)) {
      const nodes = range(routerCount).map(
        (router) => new Node(subnetwork * routerCount + router, router, subnetwork),
      );
      const join = (
        link: Link,
        output: number,
        input: number,
        vcs: number,
        delays: [number, number],
      ): Link => {
        [link.delay, link.creditDelay] = delays;
        // A pipeline without buffers never waits for a credit.
        const credits = loser === null ? bufferFlits : link.delay + link.creditDelay + 1;
        if (link.from) {
          link.outputId = subnetwork * outputs.count + output;
          link.fromPort = output - outputs.start[link.from.router];
          link.from.outputs[link.fromPort] = link;
          link.queueFlits = settings.outputBufferFlits;
        }
        if (link.to) {
          link.inputId = subnetwork * inputs.count + input;
          link.toPort = input - inputs.start[link.to.router];
          link.to.inputs.push(link);
        }
        link.sharedCredits = settings.sharedFlits;
        link.lanes = range(vcs).map((index) => new Lane(link, index, credits));
        for (const lane of link.to ? link.lanes : [])
          lane.switchInput = link.inputId * inputSpeedup + (lane.index % inputSpeedup);
        return link;
      };
      const links = channels.map(({ from, to, latency: ownLatency }, index) => {
        const link = new Link(nodes[from], nodes[to], index);
        const latency = Math.min(ownLatency, reservation?.controlLatency ?? Infinity);
        link.flitCycles = flitCycles[index];
        return join(
          link,
          outputs.ofChannel[index],
          inputs.ofChannel[index],
          vcCounts.ofChannel[index],
          [traversalDelay + latency + link.flitCycles, latency + 1 + creditDelay],
        );
      });
      pairUp(links);
      const injections = terminals.map(({ injectionRouter, latency }, terminal) =>
        range(settings.injectionWidth).map((lane) =>
          join(
            new Link(null, nodes[injectionRouter], terminal),
            -1,
            inputs.ofTerminal[terminal] + lane,
            vcCounts.ofTerminal,
            [latency + settings.injectionDelay, latency + 1],
          ),
        ),
      );
      const ejections = terminals.map(({ ejectionRouter, latency }, terminal) =>
        range(settings.ejectionWidth).map((lane) =>
          join(
            new Link(nodes[ejectionRouter], null, terminal),
            outputs.ofTerminal[terminal] + lane,
            -1,
            vcCounts.ofTerminal,
            [traversalDelay + latency + 1, latency + 1 + creditDelay],
          ),
        ),
      );
      if (halfDuplex !== 'none')
        for (const link of links) shareWire(link, link.reverse!, settings.turnaround);
      for (const [terminal, own] of halfDuplex === 'all' ? injections.entries() : []) {
        for (const [lane, link] of own.entries())
          shareWire(link, ejections[terminal][lane], settings.turnaround);
      }
      for (const node of nodes) this.nodes.push(node);
      for (const link of links) this.channels.push(link);
      this.injections.push(injections);
      this.ejections.push(ejections);
    }
  }

  get links(): Link[] {
    return [...this.channels, ...this.injections.flat(2), ...this.ejections.flat(2)];
  }
}
