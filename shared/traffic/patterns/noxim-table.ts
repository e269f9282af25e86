import * as z from 'zod';
import { MAX_CYCLES } from '../../common/limits';
import { Purpose, Random } from '../../common/random';
import { fileSetting, integer } from '../../common/settings';
import { parseNoximTable, type Communication } from '../files/noxim';
import type { TracePacket } from '../files/tables';
import { definePattern, patternSeed } from '../pattern';

/** In each cycle a source makes at most one packet, by the summed rates of its active rows. */
function* play(
  table: readonly Communication[],
  { firstCycle, cycles, seed }: { firstCycle: number; cycles: number; seed: number },
): Generator<TracePacket> {
  const random = new Random(seed, Purpose.Pattern);
  const sources = [...Map.groupBy(table, ({ source }) => source).values()].map((rows) => ({
    rows,
    hasJustSent: false,
  }));
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const sender of sources) {
      let draw = random.fraction(0);
      const row = sender.rows.find(({ on, off, period, rate, repeatRate }) => {
        const phase = (firstCycle + cycle) % period;
        if (phase > on && phase < off) draw -= sender.hasJustSent ? repeatRate : rate;
        return draw < 0;
      });
      sender.hasJustSent = row !== undefined;
      if (row) yield { cycle, source: row.source, destination: row.destination, flits: 0 };
    }
  }
}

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
    return { trace: () => play(table, span) };
  },
});
