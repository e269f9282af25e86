import * as z from 'zod';
import { InputError } from '../../common/input-error';
import { fromDigits, toDigits } from '../../common/numbers';
import { defineTopology } from '../generator';
import {
  buildLattice,
  concentrationSetting,
  expressLatencySetting,
  latticeSettings,
  perDimension,
  sizeSetting,
} from '../lattice';
import type { Topology } from '../model';

/** Ports 0 to 3 are the mesh's own. */
const FIRST_EXPRESS_PORT = 4;

function addExpressChannels(topology: Topology, size: number[], latencies: number[]): void {
  for (let from = 0; from < topology.routerCount; from++) {
    const place = toDigits(from, size);
    for (const dimension of [0, 1]) {
      const across = 1 - dimension;
      if (place[across] !== 0 && place[across] !== size[across] - 1) continue;
      const partner = place.with(
        dimension,
        (place[dimension] + size[dimension] / 2) % size[dimension],
      );
      const port = FIRST_EXPRESS_PORT + dimension;
      const to = fromDigits(partner, size);
      const latency = latencies[dimension];
      topology.channels.push({ from, fromPort: port, to, toPort: port, latency, dimension });
    }
  }
}

export const concentratedMesh = defineTopology({
  kind: 'concentrated-mesh',
  title: 'Concentrated mesh',
  description: 'A mesh with several terminals on each router, and optional express channels.',
  defaultRouting: 'dor',
  settings: {
    ...latticeSettings,
    size: sizeSetting([4, 4]),
    concentration: concentrationSetting([2, 2]),
    express: z.boolean().default(false).meta({
      title: 'Express channels',
      description: 'Join each router on the rim of a 2-D mesh to the one half a side away.',
    }),
    expressLatency: expressLatencySetting,
  },
  create(settings) {
    const { size, express, expressLatency } = settings;
    const topology = buildLattice('line', settings);
    if (!express) {
      if (expressLatency === undefined) return topology;
      throw new InputError('Set express to true, or remove this.', { field: 'expressLatency' });
    }
    if (size.length !== 2 || size.some((radix) => radix % 2 !== 0)) {
      throw new InputError('Express channels need two dimensions of even size.', {
        field: 'express',
      });
    }
    const latencies = perDimension(settings.channelLatency, 2, 'channelLatency').map(
      (latency, dimension) => expressLatency ?? (latency * size[dimension]) / 2,
    );
    addExpressChannels(topology, size, latencies);
    return { ...topology, capacity: null };
  },
});
