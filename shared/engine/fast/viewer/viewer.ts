import type { Simulator } from '../simulator';
import { captureFrame } from './frame';
import type { Frame, PacketFollower, Viewer } from '../../contract/viewer';
import { PacketWatch } from './packet-watch';
import { RouterWatch } from './router-watch';
import { Wiring } from './wiring';

/** Looks into the tuned router. */
export class FabricViewer implements Viewer {
  private readonly simulator: Simulator;
  private readonly wiring: Wiring;
  private routerWatch: RouterWatch | null = null;

  constructor(simulator: Simulator) {
    this.simulator = simulator;
    this.wiring = new Wiring(simulator.fabric);
  }

  watchRouter(router: number | null): void {
    const { fabric } = this.simulator;
    fabric.observer = this.routerWatch =
      router === null ? null : new RouterWatch(fabric, this.wiring, router);
  }

  followPacket(id: number): PacketFollower {
    const { fabric } = this.simulator;
    return (fabric.observer = new PacketWatch(fabric, this.wiring, id));
  }

  capture(): Frame {
    return captureFrame(this.simulator, this.wiring, this.routerWatch?.view() ?? null);
  }
}
