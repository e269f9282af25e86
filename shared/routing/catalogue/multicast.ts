import * as z from 'zod';
import {
  fileSetting,
  integer,
  Registry,
  type Choice,
  type Files,
  type RegistryEntry,
} from '../../common/settings';
import { USER_ROUTING } from '../code-files';
import type { OptionValue, RoutingDefinition } from '../definition';
import alXyz from '../multicast/al-xyz';
import columnPath from '../multicast/column-path';
import dorTree from '../multicast/dor-tree';
import dualPath from '../multicast/dual-path';
import hybridPartition from '../multicast/hybrid-partition';
import lowDistance from '../multicast/low-distance';
import multiPath from '../multicast/multi-path';
import recursivePartitioning from '../multicast/recursive-partitioning';
import rimPaths from '../multicast/rim-paths';
import { entriesOf, loadRouting, userOptions, type UserRoutingLoader } from '../registry';
import type { LoadedRouting } from '../relation';

export const builtInMulticasts: Record<string, RoutingDefinition> = {
  'dor-tree': dorTree,
  'recursive-partitioning': recursivePartitioning,
  'al-xyz': alXyz,
  'dual-path': dualPath,
  'multi-path': multiPath,
  'column-path': columnPath,
  'low-distance': lowDistance,
  'hybrid-partition': hybridPartition,
  'rim-paths': rimPaths,
};

/** Unicasts share the VCs, so they must keep to the same order of channels. A series gets these unless it names another. */
export const COMPANION_ROUTINGS: Record<string, string | undefined> = {
  'recursive-partitioning': 'two-networks',
  'al-xyz': 'two-networks',
  'dual-path': 'hamiltonian',
  'multi-path': 'hamiltonian',
  'hybrid-partition': 'hamiltonian',
  'low-distance': 'odd-even',
};

export const multicasts = new Registry<RegistryEntry>([
  {
    kind: 'unicasts',
    title: 'Unicasts',
    description: 'An ordinary packet for each destination, one after another.',
    settings: {},
  },
  ...entriesOf(builtInMulticasts),
  {
    kind: 'vctm',
    title: 'Virtual circuit trees (VCTM)',
    description:
      "A new set of destinations is sent as unicasts, which write a tree into the routers' tables. A known one follows its tree.",
    settings: {
      trees: integer(1, 65_536).default(16).meta({
        title: 'Trees',
        unit: 'per source',
        description: 'A new one replaces the oldest that is not in use.',
      }),
      hitRate: z.number().min(0).max(1).optional().meta({
        title: 'Hit rate',
        description:
          'In place of the tables: the probability that a message goes as a dimension-order tree.',
      }),
    },
  },
  {
    kind: USER_ROUTING,
    title: 'My own file',
    description: 'A multicast function that you wrote, in TypeScript.',
    settings: {
      file: fileSetting('A TypeScript file whose default export is defineMulticast(…).'),
      options: userOptions,
    },
  },
]);

/** Null where packets follow the unicast routing. */
export function loadMulticast(
  choice: Choice,
  files: Files,
  loadUserRouting?: UserRoutingLoader,
): LoadedRouting | null {
  const { kind, ...options } = choice;
  if (kind === USER_ROUTING) return loadRouting(choice, files, loadUserRouting);
  const locate = (): { field: string } => ({ field: 'multicast' });
  if (kind === 'vctm' && options.hitRate !== undefined)
    return { name: kind, definition: dorTree, options: { header: 'set' }, locate };
  return kind in builtInMulticasts
    ? {
        name: kind,
        definition: builtInMulticasts[kind],
        options: options as Record<string, OptionValue>,
        locate,
      }
    : null;
}
