import { integer } from '../../common/settings';
import { buildExtendedButterfly, switchRadix } from '../extended-butterfly';
import { channelLatency, defineTopology, terminalLatency } from '../generator';

export const butterfly = defineTopology({
  kind: 'butterfly',
  title: 'Butterfly',
  description: 'A k-ary n-fly: n stages of k×k switches, one path between any two terminals.',
  defaultRouting: 'destination-tag',
  settings: {
    radix: switchRadix,
    stages: integer(1, 18)
      .default(6)
      .meta({ title: 'Stages', description: 'There are radix^stages terminals.' }),
    channelLatency,
    terminalLatency,
  },
  create: (settings) => ({
    ...buildExtendedButterfly(settings.radix, settings.stages, 0, settings),
    structure: { kind: 'butterfly', radix: settings.radix, stages: settings.stages },
  }),
});
