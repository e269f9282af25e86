import type { Outcome } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import type { Experiment } from '../../../shared/design/experiment';
import type { Environment } from '../../../shared/engine/simulate';
import { withOpener, type Opener } from '../../../shared/common/files/streamed-file';
import { equalise } from '../../../shared/models/equalise';
import { codeFilesOf } from '../../../shared/routing/code-files';
import { jobs, latestOnly } from './jobs';
import { readLongFile } from '../files/long-file';
import { Pulse, type Task } from './task';

class Unwanted extends Error {}

/** The present task's sign of life. An inspector keeps its files open from one task to the next. */
let beat: () => void;
const open: Opener = (file) => readLongFile(file, () => beat());

const latestFitted = latestOnly<Experiment>();

export default async function perform({ job, pulse, logPort }: Task): Promise<Outcome<unknown>> {
  // The sandbox is slow to set up and cannot be undone, so only a worker that may need it loads it.
  const needsSandbox = job === null || codeFilesOf(job.experiment).length > 0;
  const sandbox = needsSandbox ? await import('./user-routing') : undefined;
  if (job === null) return { value: null };
  const environment: Environment = {
    onProgress(cycle) {
      Atomics.add(pulse, Pulse.Beats, 1);
      Atomics.store(pulse, Pulse.Cycle, cycle);
      if (Atomics.load(pulse, Pulse.IsUnwanted) === 1) throw new Unwanted();
    },
    loadUserRouting: (file, source, options) =>
      sandbox!.loadUserRouting(file, source, options, (line) =>
        logPort ? logPort.postMessage(line) : process.stderr.write(`${file}: ${line}\n`),
      ),
  };
  try {
    environment.onProgress!(0);
    const fit = (): Experiment => equalise(job.experiment, () => environment.onProgress!(0));
    const fitted = job.experiment.budget ? latestFitted(job.experiment, fit) : job.experiment;
    beat = () => environment.onProgress!(Atomics.load(pulse, Pulse.Cycle));
    const experiment = { ...fitted, files: withOpener(fitted.files, open) };
    return { value: jobs[job.kind](experiment, job.question as never, environment) };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.problem };
    if (error instanceof Unwanted) return { value: null };
    throw error;
  } finally {
    logPort?.close();
  }
}
