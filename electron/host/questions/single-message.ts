import type { SchemeResult } from '../../../shared/api';
import type { PricedMessage } from '../../../shared/models/priced-message';
import { describeProblem, InputError } from '../../../shared/common/input-error';
import type { Choice } from '../../../shared/common/settings';
import type { Message } from '../../../shared/engine/runs/single-message';
import type { Experiment } from '../../../shared/design/experiment';
import { energyOf } from '../../../shared/models/energy';
import { hardwareOf } from '../../../shared/models/hardware';
import {
  builtInMulticasts,
  COMPANION_ROUTINGS,
  multicasts,
} from '../../../shared/routing/catalogue/multicast';
import { routings } from '../../../shared/routing/registry';
import type { SeriesSettings } from '../../../shared/study/schema';
import type { Asker } from '../workers/task';

/** A single message's result, with its energy under the series' coefficients. */
export async function followAndPrice(
  ask: Asker,
  experiment: Experiment,
  settings: SeriesSettings,
  message: Message,
): Promise<PricedMessage> {
  const { layout, faults, seed, packaging, router, energy } = settings;
  const {
    activity,
    channelBits = packaging.channelBits,
    ...result
  } = await ask('follow', experiment, message);
  const drawing = await ask('draw', experiment, { layout, faults, seed });
  const hardware = hardwareOf(drawing, packaging, router, channelBits);
  return { ...result, picojoules: energyOf(activity, hardware, energy, result.flits) };
}

/** The series' own multicast, and then each other built-in one that this network can have. */
export async function compareSchemes(
  ask: Asker,
  experiment: Experiment,
  settings: SeriesSettings,
  message: Message,
): Promise<SchemeResult[]> {
  const own = experiment.multicast;
  const others = ['unicasts', ...Object.keys(builtInMulticasts)]
    .filter((kind) => kind !== own.kind)
    .map((kind) => multicasts.schema().parse({ kind }));
  const variantOf = (multicast: Choice): Experiment => {
    const companion = COMPANION_ROUTINGS[multicast.kind];
    const router = { ...experiment.router, replication: 'auto', branchAllocation: 'auto' } as const;
    return multicast === own
      ? experiment
      : {
          ...experiment,
          multicast,
          router,
          routing: companion ? routings.schema().parse({ kind: companion }) : experiment.routing,
        };
  };
  const results: SchemeResult[] = [];
  for (const multicast of [own, ...others]) {
    const { kind, file } = multicast;
    const title = typeof file === 'string' ? file.replace(/^.*\//, '') : multicasts.get(kind).title;
    try {
      results.push({
        kind,
        title,
        result: await followAndPrice(ask, variantOf(multicast), settings, message),
        refusal: null,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      results.push({
        kind,
        title,
        result: null,
        refusal: multicast === own ? describeProblem(error.problem) : error.problem.reason,
      });
    }
  }
  return results;
}
