import * as z from 'zod';
import {
  fileSetting,
  Registry,
  type Choice,
  type Files,
  type RegistryEntry,
} from '../common/settings';
import { adaptiveGridRoutings } from './catalogue/adaptive-grid';
import { anyGraphRoutings } from './catalogue/any-graph';
import { loadBalancingRoutings } from './catalogue/load-balancing';
import { USER_ROUTING } from './code-files';
import type { OptionValue, RoutingDefinition } from './definition';
import { optionsShape } from './options';
import type { LoadedRouting } from './relation';

export const builtInRoutings: Record<string, RoutingDefinition> = {
  ...loadBalancingRoutings,
  ...adaptiveGridRoutings,
  ...anyGraphRoutings,
};

export function entriesOf(definitions: Record<string, RoutingDefinition>): RegistryEntry[] {
  return Object.entries(definitions).map(([kind, { title = kind, description = '', options }]) => ({
    kind,
    title,
    description,
    settings: optionsShape(options),
  }));
}

export const userOptions = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
  .optional()
  .meta({ title: 'Options', description: 'Values for the options that the file declares.' });

export const routings = new Registry<RegistryEntry>([
  ...entriesOf(builtInRoutings),
  {
    kind: USER_ROUTING,
    title: 'My own file',
    description: 'A routing function that you wrote, in TypeScript.',
    settings: {
      file: fileSetting('A TypeScript file whose default export is defineRouting(…).'),
      options: userOptions,
    },
  },
]);

export const builtInRoutingSchema = new Registry(entriesOf(builtInRoutings)).schema();

/** Compiles users' code. That takes a sandbox, which only the host has. */
export type UserRoutingLoader = (
  file: string,
  source: string,
  options: Record<string, OptionValue>,
) => LoadedRouting;

const WITH_SOURCE_MEMORY = ['o1turn', 'rmf'];

export function loadRouting(
  { kind, ...settings }: Choice,
  files: Files,
  loadUserRouting?: UserRoutingLoader,
): LoadedRouting {
  if (kind !== USER_ROUTING) {
    return {
      name: kind,
      definition: builtInRoutings[kind],
      options: settings as Record<string, OptionValue>,
      locate: () => ({ field: 'routing' }),
      looksBeyondRouter: WITH_SOURCE_MEMORY.includes(kind),
    };
  }
  if (!loadUserRouting) throw new Error('Routing files can be loaded only in a worker.');
  const { file, options = {} } = settings as {
    file: string;
    options?: Record<string, OptionValue>;
  };
  return loadUserRouting(file, files[file], options);
}
