import type { SweepProgress } from '../../../shared/api';
import { sum } from '../../../shared/common/numbers';
import { combineReplications } from '../../../shared/engine/measurement/replication';
import type { PointResult } from '../../../shared/engine/contract/result';
import { loadUnitOf } from '../../../shared/figure/subject';
import type { Study } from '../../../shared/study/expand';
import type { FileReader } from '../../../shared/study/experiment';
import { Curve, type Examiner } from './curve';
import { sha256 } from '../store/fingerprint';
import type { Provenance } from '../files/provenance';
import type { Order, Runner } from './runner';
import type { Store } from '../store/store';

export interface SweepListener {
  onCurve?(index: number): void;
  onProgress?(progress: SweepProgress): void;
  onLog?: (line: string) => void;
}

type Supplier = (order: Order) => ReturnType<Runner>;

/** Takes a study's series through the store and a runner. Each point is stored as it finishes. */
export class Sweep {
  readonly curves: Curve[];
  private readonly study: Study;
  private readonly store: Store;
  private readonly running = new Set<SweepProgress['running'][number]>();

  private constructor(study: Study, store: Store) {
    this.study = study;
    this.curves = study.series.map((series) => new Curve(series));
    this.store = store;
  }

  /** Nothing is simulated before every series has been checked. */
  static async prepare(
    study: Study,
    read: FileReader,
    store: Store,
    examine: Examiner,
  ): Promise<Sweep> {
    const sweep = new Sweep(study, store);
    await Promise.all(sweep.curves.map((curve) => curve.prepare(read, examine)));
    return sweep;
  }

  get progress(): SweepProgress {
    return {
      finished: sum(this.curves.map(({ points }) => points.length)),
      total: sum(this.curves.map(({ expectedPoints }) => expectedPoints)),
      running: [...this.running].map((job) => ({ ...job })),
    };
  }

  /** Fills the curves from the store alone. */
  recall(): Promise<void> {
    return this.follow(() => Promise.resolve(undefined), {});
  }

  /** Ends early, keeping what is finished, when `signal` aborts. A fault stops only its own curve. */
  run(
    runner: Runner,
    signal: AbortSignal,
    provenance: Provenance,
    listener: SweepListener,
  ): Promise<void> {
    const text = JSON.stringify(provenance);
    const origin = {
      studyTitle: this.study.title,
      study: { hash: sha256(text), provenance: text },
    };
    const begun = new Map<string, Promise<PointResult | undefined>>();
    const stoppers = new Map(this.curves.map((curve) => [curve, new AbortController()]));
    const simulate = async (order: Order): Promise<PointResult | undefined> => {
      const { curve, replication, load } = order;
      const job = { series: curve.series.name, load, cycle: 0 };
      const stopper = stoppers.get(curve)!;
      try {
        const result = await runner(order, {
          signal: AbortSignal.any([signal, stopper.signal]),
          onLog: listener.onLog,
          onCycle: (cycle) => {
            job.cycle = cycle;
            this.running.add(job);
            listener.onProgress?.(this.progress);
          },
        });
        const record = { ...curve.record(replication.experiment), ...origin };
        if (result) this.store.add(replication.fingerprint, load, result, record);
        return result;
      } catch (error) {
        stopper.abort(error);
        throw error;
      } finally {
        this.running.delete(job);
      }
    };
    return this.follow(async (order) => {
      // Two series may be the same experiment.
      const key = `${order.replication.fingerprint.hash} ${order.load}`;
      if (!begun.has(key)) begun.set(key, simulate(order));
      try {
        return await begun.get(key);
      } catch (error) {
        if (signal.aborted) return undefined;
        throw error;
      }
    }, listener);
  }

  private async follow(supply: Supplier, listener: SweepListener): Promise<void> {
    const { figure } = this.study;
    const unit = loadUnitOf(
      figure,
      this.curves.map(({ plan, series }) => ({
        staticMetrics: plan?.staticMetrics ?? null,
        settings: series.settings,
      })),
    );
    await Promise.all(
      this.curves.map(async (curve, index) => {
        const { plan } = curve;
        if (!plan) return;
        const announce = (): void => {
          listener.onCurve?.(index);
          listener.onProgress?.(this.progress);
        };
        const take = async (load: number, turn: number): Promise<boolean> => {
          try {
            const stored = plan.replications.map(({ fingerprint }) =>
              this.store.find(fingerprint, load),
            );
            const results = await Promise.all(
              plan.replications.map(
                async (replication, seed) =>
                  stored[seed] ?? supply({ curve, replication, load, turn }),
              ),
            );
            if (!results.every((result) => result !== undefined)) return false;
            curve.add(combineReplications(results), !stored.includes(undefined));
            if (stored.includes(undefined)) announce();
            return true;
          } catch (error) {
            curve.fail(error);
            return false;
          }
        };
        const takeAll = async (loads: number[]): Promise<boolean> => {
          const turns = curve.turnsOf(loads);
          return (await Promise.all(loads.map((load) => take(load, turns.get(load)!)))).every(
            Boolean,
          );
        };
        let loads = curve.nextRound(plan);
        while (loads.length > 0 && (await takeAll(loads))) loads = curve.nextRound(plan);
        // The figure's load comes last, so that it cannot steer the search for the others.
        curve.isComplete =
          loads.length === 0 && (await takeAll(curve.loadsToAdd(plan, figure.load, unit)));
        announce();
      }),
    );
  }
}
