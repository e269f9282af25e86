import { simulate } from '../../shared/engine/simulate';
import { toExperiment } from '../../shared/study/experiment';
import { openStudy } from '../../shared/formats/open';
import { parseOverride } from '../../shared/study/overrides';

export function open(text, { file = 'study.yaml', overrides = [], files = {} } = {}) {
  return openStudy(text, file, overrides.map(parseOverride), (name) => files[name]);
}

/** An experiment from a study's `base`, by way of the real loader. */
export function experimentOf(base, files = {}) {
  return toExperiment(open(JSON.stringify({ base })).series[0].settings, (name) => files[name]);
}

export function run(base, load, files = {}) {
  return simulate({ ...experimentOf(base, files), load });
}

/** Plays rows of [cycle, source, destination, flits] as they are. */
export function play(base, rows, terminalCount) {
  const flits = rows.reduce((total, row) => total + row[3], 0);
  const load = flits / terminalCount / (Math.max(...rows.map(([cycle]) => cycle)) + 1);
  return run({ ...base, traffic: { pattern: { kind: 'trace', file: 'trace' } } }, load, {
    trace: rows.join('\n'),
  });
}
