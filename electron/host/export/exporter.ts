import { accessSync } from 'node:fs';
import { Piscina } from 'piscina';
import type { Outcome } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import type { Study } from '../../../shared/study/expand';
import { EXPORT_WORKER_FILE } from '../files/locations';
import type { ExportRequest, ExportedFigure } from './export-worker';

/** Composes and prints figures, on a thread of its own. */
export class Exporter {
  private readonly thread: Piscina<ExportRequest, Outcome<ExportedFigure>>;

  constructor() {
    accessSync(EXPORT_WORKER_FILE);
    this.thread = new Piscina({
      filename: EXPORT_WORKER_FILE,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      atomics: 'disabled',
    });
  }

  async render(request: ExportRequest, study: Study): Promise<ExportedFigure> {
    const { value, problem } = await this.thread.run(request);
    if (!problem) return value;
    const { reason, ...place } = problem.field ? study.locate(problem) : problem;
    throw new InputError(reason, place);
  }

  close(): Promise<void> {
    return this.thread.destroy();
  }
}
