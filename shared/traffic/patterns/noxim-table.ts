import * as z from 'zod';
import { MAX_CYCLES } from '../../common/limits';
import { fileSetting, integer } from '../../common/settings';
import { parseNoximTable } from '../files/noxim';
import { NoximPlayer } from '../noxim-player';
import { definePattern, patternSeed } from '../pattern';

export const noximTable = definePattern({
  kind: 'noxim-table',
  title: 'Noxim table',
  description:
    "Packets drawn from a Noxim traffic table's rates and times, and then played as a trace.",
  settings: {
    file: fileSetting('Rows of src dst [pir [por [t_on [t_off [t_period]]]]].'),
    cycles: integer(1, MAX_CYCLES)
      .default(10_000)
      .meta({ title: 'Length', unit: 'cycles', description: 'How long packets are created.' }),
    firstCycle: integer(0, MAX_CYCLES).default(1000).meta({
      title: 'First cycle',
      description: "What the table's clock reads at the start: Noxim's reset_time.",
    }),
    rate: z.number().min(0).max(1).default(0.01).meta({
      title: 'Default rate',
      unit: 'packets per cycle',
      description: 'For rows that have no pir.',
    }),
    seed: patternSeed,
  },
  create({ file, rate, ...span }, { topology, files }) {
    const table = parseNoximTable(files[file], file, topology.terminals.length, rate);
    return { trace: () => new NoximPlayer(table, span) };
  },
});
