import { dirname, join, parse } from 'node:path';
import type { Experiment } from '../../../shared/design/experiment';
import { exportBookSim, needsAnynet } from '../../../shared/formats/booksim/export';
import { fixedLoads } from '../../../shared/study/experiment';
import type { SeriesSettings } from '../../../shared/study/schema';
import type { Asker } from '../workers/task';
import { writeContents } from '../files/text-file';

/** Writes a series as a BookSim config, with its anynet file if it needs one. Returns what is lost. */
export async function writeBookSimConfig(
  path: string,
  settings: SeriesSettings,
  experiment: Experiment,
  ask: Asker,
): Promise<string[]> {
  const loads = fixedLoads(settings, await ask('examine', experiment, null));
  const { layout, faults, seed } = settings;
  const anynet = needsAnynet(settings)
    ? {
        name: `${parse(path).name}.anynet`,
        text: await ask('writeGraph', experiment, [{ layout, faults, seed }, 'anynet']),
      }
    : null;
  const { text, losses } = exportBookSim(settings, loads, anynet);
  if (anynet) writeContents(join(dirname(path), anynet.name), anynet.text);
  writeContents(path, text);
  return losses;
}
