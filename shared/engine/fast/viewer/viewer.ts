import type { Model } from '../../contract/model';
import type { Fabric } from '../fabric';
import { captureFrame } from './frame';
import type { Frame, PacketFollower, Viewer } from '../../contract/viewer';
import { PacketWatch } from './packet-watch';
import { RouterWatch } from './router-watch';
import { Wiring } from './wiring';

/** Looks into the fast router. */
export class FabricViewer implements Viewer {
  private readonly fabric: Fabric;
  private readonly model: Model;
  private readonly wiring: Wiring;
  private routerWatch: RouterWatch | null = null;

  constructor(fabric: Fabric, model: Model) {
    this.fabric = fabric;
    this.model = model;
    this.wiring = new Wiring(fabric);
  }

  watchRouter(router: number | null): void {
    const { fabric } = this;
    fabric.observer = this.routerWatch =
      router === null ? null : new RouterWatch(fabric, this.wiring, router);
  }

  followPacket(id: number): PacketFollower {
    const { fabric } = this;
    return (fabric.observer = new PacketWatch(fabric, this.wiring, id));
  }

  capture(): Frame {
    const frame = captureFrame(
      this.fabric,
      this.model,
      this.wiring,
      this.routerWatch?.view() ?? null,
    );
    const events = this.model.events();
    return events ? { ...frame, events } : frame;
  }
}
