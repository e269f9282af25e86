import { dirname, resolve } from 'node:path';
import { needsOf } from '../../shared/figure/needs';
import { locating } from '../../shared/study/expand';
import { listFolder } from '../host/files/folders';
import { FigureInputCache } from '../host/export/figure-inputs';
import type { Asker } from '../host/workers/task';
import { Exporter } from '../host/export/exporter';
import { formatOf, requireFormat } from '../host/export/formats';
import { writeContents } from '../host/files/text-file';
import type { Pool } from '../host/workers/pool';
import { ExitStatus } from './exit-status';
import { inSession, openInput, reportFaults, type SessionOptions } from './session';
import { printable } from './table-output';

export interface FigureOptions extends SessionOptions {
  output: string[];
  json?: boolean;
}

export async function figure(
  file: string,
  overrides: string[],
  options: FigureOptions,
  pool: Pool,
): Promise<ExitStatus> {
  const input = openInput(file, overrides);
  const { study, read } = input;
  // These are checked before a long sweep, not after it.
  for (const path of options.output) {
    requireFormat(formatOf(path), study.figure.plot);
    listFolder(dirname(resolve(path)));
  }
  const needs = locating(study.locate, () => needsOf(study.figure, study.series[0].settings));
  return inSession(input, options, pool, async ({ sweep: { curves }, signal, simulate }) => {
    const stopped = needs.points ? await simulate() : null;
    if (stopped !== null) return stopped;
    if (needs.points && curves.some(({ fault }) => fault)) return reportFaults(curves);
    const ask: Asker = (kind, experiment, question) =>
      pool.ask(kind, experiment, question, { signal });
    const inputs = await new FigureInputCache().gather(study, curves, read, ask, true);
    const exporter = new Exporter();
    const notes = new Set<string>();
    try {
      for (const path of options.output) {
        const printed = await exporter.render(
          { inputs, format: formatOf(path), provenance: input.provenance() },
          study,
        );
        writeContents(path, printed.contents!);
        for (const note of printed.figure.notes) notes.add(note);
      }
    } finally {
      await exporter.close();
    }
    for (const note of notes) console.error(printable(`note: ${note}`));
    if (options.json) console.log(JSON.stringify({ files: options.output, notes: [...notes] }));
    return ExitStatus.Result;
  });
}
