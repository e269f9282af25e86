import * as z from 'zod';
import { InputError } from '../../common/input-error';
import { range, sum } from '../../common/numbers';
import { Purpose, Random } from '../../common/random';
import { integer } from '../../common/settings';
import { Network } from '../../routing/network';
import type { Topology } from '../../topology/model';
import { Distribution } from '../distribution';
import {
  checkTerminals,
  definePattern,
  patternSeed,
  terminalId,
  type SetDrawer,
  type TrafficMatrix,
} from '../pattern';

const count = integer(1, 262_143);

/** Each source's possible destinations: the other terminals, of its own region if there are regions. */
function peersOf(
  topology: Topology,
  isNear: (network: Network, from: number, to: number) => boolean = () => true,
): number[][] {
  const network = new Network(topology, 1);
  const terminals = range(network.terminalCount);
  return terminals.map((source) => {
    const from = network.sourceRouterOf(source);
    const isOutside = topology.regions !== undefined && network.regionOf(from) < 0;
    return terminals.filter(
      (other) =>
        !isOutside &&
        other !== source &&
        network.regionOf(network.routerOf(other)) === network.regionOf(from) &&
        isNear(network, from, network.routerOf(other)),
    );
  });
}

/** A source with no peers is silent. */
function among(
  peers: readonly number[][],
  sets?: SetDrawer,
  meanSetSize = (source: number): number => peers[source].length,
): TrafficMatrix {
  const active = peers.filter(({ length }) => length > 0).length;
  if (active === 0) throw new InputError('This leaves no terminal anywhere to send.');
  return {
    destinations: peers.map((own) => new Distribution(own)),
    rates: peers.map(({ length }) => (length > 0 ? peers.length / active : 0)),
    excludesSelf: false,
    ...(sets && { sets, meanSetSize }),
  };
}

export const withinRegions = definePattern({
  kind: 'within-regions',
  title: 'Within regions',
  description:
    "Uniform over the other terminals of the source's region of the topology. Those in none are silent.",
  settings: {},
  create(_, { topology }) {
    if (!topology.regions) throw new InputError('It needs topology.regions.');
    return among(peersOf(topology));
  },
});

export const broadcast = definePattern({
  kind: 'broadcast',
  title: 'Broadcast',
  description: "Each message is for every other terminal, or every other of the source's region.",
  settings: {},
  create(_, { topology }) {
    const peers = peersOf(topology);
    return among(peers, (source) => peers[source]);
  },
});

export const multicast = definePattern({
  kind: 'multicast',
  title: 'Multicast',
  description:
    "Each message is for a random set of other terminals, of the source's region if the topology has regions.",
  settings: {
    count: z
      .union([count, z.array(count).min(1)])
      .default(4)
      .meta({
        title: 'Destinations',
        description:
          'A number, or a list of equally likely ones. A source that has fewer to choose from takes them all.',
      }),
    radius: integer(1, 65_536).optional().meta({
      title: 'Radius',
      unit: 'hops',
      description: 'For localised sets: how far a destination may be.',
    }),
    sets: integer(1, 65_536).optional().meta({
      title: 'Fixed sets',
      unit: 'per source',
      description:
        'Draw so many once, and use them again and again. By default each message has its own.',
    }),
    seed: patternSeed,
  },
  create({ count: counts, radius = Infinity, sets, seed }, { topology }) {
    const peers = peersOf(
      topology,
      (network, from, to) => radius === Infinity || network.distance(from, to) <= radius,
    );
    const sizes = [counts].flat();
    if (peers.every(({ length }) => length < Math.max(...sizes)))
      throw new InputError(`No source has ${Math.max(...sizes)} terminals to choose from.`, {
        field: 'count',
      });
    const draw: SetDrawer = (source, random, stream) => {
      const pool = peers[source].slice();
      const size = Math.min(pool.length, sizes[random.below(sizes.length, stream)]);
      for (let place = 0; place < size; place++) {
        const other = place + random.below(pool.length - place, stream);
        [pool[place], pool[other]] = [pool[other], pool[place]];
      }
      return pool.slice(0, size);
    };
    if (sets === undefined)
      return among(
        peers,
        draw,
        (source) => sum(sizes.map((size) => Math.min(size, peers[source].length))) / sizes.length,
      );
    const fixing = new Random(seed, Purpose.Pattern, peers.length);
    const fixed: (readonly number[])[][] = [];
    const setsOf = (source: number): (readonly number[])[] =>
      (fixed[source] ??= range(sets).map(() => draw(source, fixing, source)));
    return among(
      peers,
      (source, random, stream) => setsOf(source)[random.below(sets, stream)],
      (source) => sum(setsOf(source).map(({ length }) => length)) / sets,
    );
  },
});

export const group = definePattern({
  kind: 'group',
  title: 'Multicast to a group',
  description: 'Each message is for the same list of terminals.',
  settings: {
    terminals: z
      .array(terminalId)
      .min(1)
      .default([1])
      .meta({ title: 'Terminals', description: 'A source leaves itself out.' }),
    relative: z.boolean().default(false).meta({
      title: 'Relative',
      description: "Add the source's number to each, modulo the terminals.",
    }),
  },
  create({ terminals, relative }, { topology }) {
    checkTerminals(terminals, topology, 'terminals');
    const { length } = topology.terminals;
    const peers = range(length).map((source) =>
      [
        ...new Set(terminals.map((terminal) => (terminal + (relative ? source : 0)) % length)),
      ].filter((terminal) => terminal !== source),
    );
    return among(peers, (source) => peers[source]);
  },
});
