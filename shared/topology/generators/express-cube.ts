import { InputError } from '../../common/input-error';
import { product, sum, toDigits } from '../../common/numbers';
import { integer } from '../../common/settings';
import { bothWays, checkSize, defineTopology } from '../generator';
import { buildLattice, expressLatencySetting, latticeSettings, perDimension } from '../lattice';

export const expressCube = defineTopology({
  kind: 'express-cube',
  title: 'Express cube',
  description: 'A mesh with express links between every few routers of each row.',
  defaultRouting: 'dor',
  settings: {
    ...latticeSettings,
    interval: integer(2, 65_535).default(2).meta({
      title: 'Express interval',
      unit: 'routers',
      description: 'An express link joins each multiple of this in a row to the next.',
    }),
    expressLatency: expressLatencySetting,
  },
  create(settings) {
    const { size, interval, expressLatency } = settings;
    if (size.every((radix) => radix <= interval)) {
      throw new InputError(
        'No row is long enough for an express link. Make it less than the longest size.',
        { field: 'interval' },
      );
    }
    const routers = product(size);
    const linksIn = (radix: number): number =>
      (routers / radix) * (radix - 1 + Math.floor((radix - 1) / interval));
    checkSize({
      routers,
      terminals: routers * product([settings.concentration].flat()),
      channels: 2 * sum(size.map(linksIn)),
    });
    const topology = buildLattice('line', settings);
    const latencies = perDimension(settings.channelLatency, size.length, 'channelLatency');
    for (let from = 0; from < routers; from++) {
      for (const [dimension, position] of toDigits(from, size).entries()) {
        if (position % interval !== 0 || position + interval >= size[dimension]) continue;
        const to = from + interval * product(size.slice(0, dimension));
        const fromPort = 2 * (size.length + dimension);
        const latency = expressLatency ?? interval * latencies[dimension];
        topology.channels.push(
          ...bothWays({ from, fromPort, to, toPort: fromPort + 1, latency, dimension }),
        );
      }
    }
    return { ...topology, capacity: null };
  },
});
