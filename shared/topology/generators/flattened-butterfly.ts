import * as z from 'zod';
import { InputError } from '../../common/input-error';
import { product, sum, toDigits } from '../../common/numbers';
import { integer } from '../../common/settings';
import { defineTopology } from '../generator';
import { buildLattice, concentrationSetting, latticeSettings, sizeSetting } from '../lattice';

/** Whole tiles between a terminal and the middle of its router's block. */
function tilesFromMiddle(placeInBlock: number[], block: number | number[]): number {
  if (typeof block === 'number') return 0;
  const offsets = placeInBlock.map((position, axis) => Math.abs(position - (block[axis] - 1) / 2));
  return sum(offsets.map((offset) => Math.max(0, Math.ceil(offset) - 1)));
}

export const flattenedButterfly = defineTopology({
  kind: 'flattened-butterfly',
  title: 'Flattened butterfly',
  description: 'A grid in which every router is joined to all the others of each of its rows.',
  defaultRouting: 'dor',
  settings: {
    ...latticeSettings,
    size: sizeSetting([4, 4]),
    concentration: concentrationSetting(4),
    latencyByDistance: z.boolean().default(false).meta({
      title: 'Latency by distance',
      description:
        'Multiply each latency by the Manhattan distance it spans on the floorplan, so that long wires are slow.',
    }),
    floorplan: z.array(integer(1, 262_144)).min(1).optional().meta({
      title: 'Floorplan',
      unit: 'routers',
      description:
        'The grid on which the routers stand, row-major, for distances and terminal blocks. By default, the size.',
      advanced: true,
    }),
  },
  create(settings) {
    const { size, concentration, latencyByDistance, terminalLatency, floorplan = size } = settings;
    if (product(floorplan) !== product(size)) {
      throw new InputError(`It must have room for exactly ${product(size)} routers.`, {
        field: 'floorplan',
      });
    }
    if (!latencyByDistance) return buildLattice('complete', settings, floorplan);
    const topology = buildLattice(
      'complete',
      settings,
      floorplan,
      (place) => terminalLatency * (1 + tilesFromMiddle(place, concentration)),
    );
    for (const channel of topology.channels) {
      const start = toDigits(channel.from, floorplan);
      const end = toDigits(channel.to, floorplan);
      channel.latency *= sum(start.map((position, axis) => Math.abs(position - end[axis])));
    }
    return topology;
  },
});
