import { defineTopology } from '../generator';
import { buildLattice, latticeSettings, sizeSetting } from '../lattice';

export const hyperx = defineTopology({
  kind: 'hyperx',
  title: 'HyperX',
  description:
    'A grid whose rows are complete graphs. Its trunking is parallelChannels, one number for each dimension.',
  defaultRouting: 'dor',
  settings: {
    ...latticeSettings,
    size: sizeSetting([4, 4]),
  },
  create: (settings) => buildLattice('complete', settings),
});
