import { integer, Registry, type RegistryEntry } from '../common/settings';

export const SELECTIONS = [
  {
    kind: 'none',
    title: 'None',
    description: "The VC allocator's arbiters choose.",
    settings: {},
  },
  {
    kind: 'random',
    title: 'Random',
    description: 'Any port that has a free VC, each as likely, and any free VC there.',
    settings: {},
  },
  {
    kind: 'first',
    title: 'First',
    description: 'The candidate that the routing function added first.',
    settings: {},
  },
  {
    kind: 'most-credits',
    title: 'Most credits',
    description: 'The VC with the most credits, and then the port with the most in all.',
    settings: {},
  },
  {
    kind: 'fewest-busy-vcs',
    title: 'Fewest busy VCs',
    description: 'The port that the fewest packets share.',
    settings: {},
  },
  {
    kind: 'diagonal',
    title: 'Diagonal',
    description:
      'On a grid, the minimal port whose dimension has the furthest to go, and then the highest dimension.',
    settings: {},
  },
  {
    kind: 'congestion-threshold',
    title: 'Congestion threshold',
    description:
      "DyXYZ's, on a grid: a VC that is not congested, then the one with the most free slots, then x, y, z. Free slots imply the first rule, so there is no threshold to set.",
    settings: {},
  },
  {
    kind: 'look-ahead',
    title: 'Look-ahead',
    description:
      "On a 2-D mesh, x before y, unless the next router in x has no free VC either straight on or in the packet's y direction.",
    settings: {},
  },
  {
    kind: 'congestion-flag',
    title: 'Congestion flags',
    description:
      "Ebrahimi et al.'s: the first port whose next buffer is not both past a threshold and filling, or else the first.",
    settings: {
      flits: integer(1, 65_536)
        .default(2)
        .meta({ title: 'Threshold', unit: 'flits', description: 'In the next buffer.' }),
    },
  },
] as const satisfies RegistryEntry[];

export const selections = new Registry<RegistryEntry>(SELECTIONS);
