import * as z from 'zod';
import { InputError } from '../common/input-error';
import { range, sum } from '../common/numbers';
import type { Random } from '../common/random';
import { factoryDefiner, integer, type Choice, type Files } from '../common/settings';
import type { Flow, TraceReader } from './files/tables';
import type { Topology } from '../topology/model';
import { Distribution } from './distribution';

/** Who sends to whom, and how much. */
export interface TrafficMatrix {
  /** Each source's destinations. Sources may share one object. */
  destinations: Distribution[];
  /** Each source's rate, as a multiple of the mean over all terminals. */
  rates: number[];
  /** A draw of the source itself is repeated. */
  excludesSelf: boolean;
  /** For a multicast. `destinations` are then those that can be in a set. */
  sets?: SetDrawer;
  /** For a multicast, the mean size of a source's sets. */
  meanSetSize?(source: number): number;
}

export type SetDrawer = (source: number, random: Random, stream: number) => readonly number[];

/** Reads the packets from the first. A long trace is never held whole. */
export interface Trace {
  (): TraceReader;
  /** Given for a long trace. Two with the same hash have the same packets. */
  hash?: string;
}

export type Pattern = TrafficMatrix | { trace: Trace };

/** The patterns that have their own timing and load. */
export function isTraced({ kind }: Choice): boolean {
  return kind === 'trace' || kind === 'noxim-table';
}

export const definePattern = factoryDefiner<{ topology: Topology; files: Files }, Pattern>();

export const terminalId = integer(0, 262_143);

export const patternSeed = integer(0, 2 ** 31 - 1)
  .default(0)
  .meta({
    title: 'Pattern seed',
    description: "Fixes the pattern's random choice. The study's own seed leaves it alone.",
  });

export function includeSelfSetting(fallback: boolean): z.ZodDefault<z.ZodBoolean> {
  return z.boolean().default(fallback).meta({
    title: 'Include the source',
    description: 'Whether a terminal may send to itself, through its own router.',
  });
}

export function checkTerminals(ids: readonly number[], topology: Topology, field: string): void {
  const count = topology.terminals.length;
  const stray = ids.find((id) => id >= count);
  if (stray !== undefined) {
    throw new InputError(`There is no terminal ${stray}: they run from 0 to ${count - 1}.`, {
      field,
    });
  }
}

/** Every source sends equally much, each to its own distribution. */
export function equalSources(
  topology: Topology,
  destinationsOf: (source: number) => Distribution,
  excludesSelf = false,
): TrafficMatrix {
  const destinations = range(topology.terminals.length).map(destinationsOf);
  for (const [source, { values }] of destinations.entries()) {
    if (values.every((destination) => excludesSelf && destination === source)) {
      throw new InputError(`This leaves terminal ${source} with nowhere to send.`);
    }
  }
  return { destinations, rates: destinations.map(() => 1), excludesSelf };
}

export function permutation(
  topology: Topology,
  destinationOf: (source: number) => number,
): TrafficMatrix {
  return equalSources(topology, (source) => new Distribution([destinationOf(source)]));
}

/** Rates are relative: the load sets their mean over all terminals. */
export function fromFlows(topology: Topology, flows: readonly Flow[]): TrafficMatrix {
  const count = topology.terminals.length;
  const total = sum(flows.map(([, , rate]) => rate));
  if (!(total > 0 && total < Infinity)) {
    throw new InputError('The rates must add up to a finite number above 0.');
  }
  const bySource = Map.groupBy(flows, ([source]) => source);
  const rows = range(count).map((source) => bySource.get(source) ?? []);
  return {
    destinations: rows.map(
      (row) =>
        new Distribution(
          row.map(([, destination]) => destination),
          row.map(([, , rate]) => rate),
        ),
    ),
    rates: rows.map((row) => (count * sum(row.map(([, , rate]) => rate))) / total),
    excludesSelf: false,
  };
}
