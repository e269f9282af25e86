import { InputError } from '../../common/input-error';
import { roundToDigits } from '../../common/numbers';
import type { Model } from '../contract/model';
import type { Experiment } from '../../design/experiment';
import { assemble, type Environment } from '../simulate';
import type { DeadlockSearch, Frame, PacketTrace, Scene, Viewer } from '../contract/viewer';
import { injectionCycleOf } from '../contract/packet-id';

const STRIDE = 64;
const MOST_FRAMES = 64;
/** Flits, buffers and VCs in one answer, so that passing it on never takes long. */
const MOST_ITEMS = 20_000;
const DEADLOCK_SEARCH_CYCLES = 100_000;
/** A packet that has not moved for this long is stuck, and one that moves for this long is lost. */
const PATIENCE_CYCLES = 10_000;
const LONGEST_TRACE_CYCLES = 100_000;

/**
 * Looks into a run. A run depends on its settings alone, so any cycle is reached by running up to
 * it, and nothing is recorded. Going forward continues from where the last question left off.
 */
export class Inspector {
  private readonly experiment: Experiment;
  private readonly scene: Scene;
  private current: { simulator: Model; viewer: Viewer } | null = null;

  constructor(experiment: Experiment, scene: Scene) {
    this.experiment = experiment;
    this.scene = scene;
  }

  /** At least one frame, from cycle `first` on, with the view of `router` if one is given. */
  frames(first: number, router: number | null, environment: Environment): Frame[] {
    const { simulator, viewer } = this.seek(first, environment);
    if (router !== null && router >= simulator.topology.routerCount)
      throw new InputError(`There is no router ${router}.`);
    viewer.watchRouter(router);
    const frames: Frame[] = [];
    for (let items = 0; frames.length < MOST_FRAMES && items < MOST_ITEMS;) {
      this.advance(simulator.cycle + 1, environment);
      const frame = viewer.capture();
      items += frame.flits.length + frame.buffers.length;
      for (const { vcs } of frame.router?.inputs ?? []) items += 4 * vcs.length;
      frames.push(frame);
    }
    return frames;
  }

  /** The packet's whole life, or as much as there is of it. */
  trace(id: number, environment: Environment): PacketTrace {
    const injectedAt = injectionCycleOf(id);
    const { simulator, viewer } = this.seek(injectedAt, environment);
    const watch = viewer.followPacket(id);
    const endCycle = (): number =>
      Math.min(watch.lastMoveAt + PATIENCE_CYCLES, injectedAt + LONGEST_TRACE_CYCLES);
    while (!watch.isDelivered && simulator.cycle < endCycle())
      this.advance(simulator.cycle + 1, environment);
    if (!watch.trace) throw new InputError('This run has no such packet.');
    return watch.trace;
  }

  findDeadlock(environment: Environment): DeadlockSearch {
    const searchedCycles = DEADLOCK_SEARCH_CYCLES;
    let clearUntil = 0;
    for (const stride of [STRIDE, 1]) {
      const { simulator } = this.seek(clearUntil, environment);
      do {
        clearUntil = simulator.cycle;
        if (stride > 1 && clearUntil >= searchedCycles) return { cycle: null, searchedCycles };
        this.advance(clearUntil + stride, environment);
      } while (!simulator.findDeadlock());
    }
    return { cycle: clearUntil, searchedCycles: clearUntil };
  }

  /** Leaves the simulator at the start of `cycle`. */
  private seek(cycle: number, environment: Environment): NonNullable<Inspector['current']> {
    const { current } = this;
    if (!current || current.simulator.cycle > cycle || !current.simulator.canRun) {
      this.current = null;
      const { simulator } = assemble(
        this.experiment,
        ({ maxLoad }) => {
          if (this.scene.load <= maxLoad) return this.scene.load;
          throw new InputError(
            `The sources can create a load of ${roundToDigits(maxLoad, 4)} at most.`,
          );
        },
        environment,
      );
      this.current = { simulator, viewer: simulator.viewer() };
    }
    this.current!.viewer.watchRouter(null);
    this.advance(cycle, environment);
    return this.current!;
  }

  private advance(endCycle: number, { onProgress }: Environment): void {
    const current = this.current!;
    const { simulator } = current;
    const stopAt = this.scene.stopInjectionAt ?? Infinity;
    while (simulator.cycle < endCycle) {
      const isStopped = simulator.cycle >= stopAt;
      if (isStopped) simulator.stopInjection();
      // A fault in the middle of a cycle leaves a simulator that cannot go on.
      this.current = null;
      simulator.runUntil(
        Math.min(endCycle, simulator.cycle + STRIDE, isStopped ? Infinity : stopAt),
      );
      this.current = current;
      onProgress?.(simulator.cycle);
    }
  }
}
