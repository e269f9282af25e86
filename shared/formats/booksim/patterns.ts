import { range } from '../../common/numbers';
import type { Choice } from '../../common/settings';
import type { Flow } from '../../traffic/files/tables';
import type { Config } from './config';
import { PATTERNS } from './names';
import { splitCall, splitList } from './syntax';

/** BookSim's rarer patterns become flow tables. Each source lists equally likely destinations. */
function flowTable(terminalCount: number, destinationsOf: (source: number) => number[]): Choice {
  const flows = range(terminalCount).flatMap((source) =>
    [...Map.groupBy(destinationsOf(source), (destination) => destination)].map(
      ([destination, { length }]): Flow => [source, destination, length],
    ),
  );
  return { kind: 'flows', flows };
}

/** `countTerminals` builds the network, so only the patterns that need the count call it. */
export function importPattern(config: Config, text: string, countTerminals: () => number): Choice {
  const { name, parameters } = splitCall(text.toLowerCase());
  const kind = config.pick('traffic', PATTERNS, name);
  const integers = (list = ''): number[] =>
    splitList(list).map((item) => config.integer('traffic', -Infinity, item));
  const parameter = (position: number, key: 'k' | 'n' | 'xr'): number =>
    position in parameters
      ? config.integer('traffic', 1, parameters[position])
      : config.integer(key, 1);
  const digitRadix = (): number => parameter(0, 'k') * parameter(2, 'xr');

  const shiftDigits = (shift: (radix: number) => number): Choice => {
    const radix = digitRadix();
    const digits = range(Math.min(parameter(1, 'n'), 32));
    if (radix ** digits.length === countTerminals())
      return { kind, shape: digits.map(() => radix) };
    config.warnings.push(
      `${name} reads addresses as ${digits.length} digits of radix ${radix}, which does not fit ${countTerminals()} terminals. As in BookSim, it is then no permutation.`,
    );
    return flowTable(countTerminals(), (source) => [
      digits.reduce(
        (id, digit) =>
          id + radix ** digit * ((Math.floor(source / radix ** digit) + shift(radix)) % radix),
        0,
      ),
    ]);
  };

  const patterns: Partial<Record<string, () => Choice>> = {
    background: () => ({ kind, except: integers(parameters[0]) }),
    transpose() {
      const side = Math.sqrt(countTerminals());
      if (!Number.isInteger(side))
        config.refuse('traffic', 'transpose needs a square number of terminals.');
      return { kind, shape: [side, side] };
    },
    tornado: () => shiftDigits((radix) => Math.ceil(radix / 2) - 1),
    neighbor: () => shiftDigits(() => 1),
    randperm() {
      config.warnings.push(
        "randperm draws another permutation than BookSim's generator does from the same seed.",
      );
      const seed =
        0 in parameters
          ? config.integer('traffic', 0, parameters[0])
          : config.integer('perm_seed', 0);
      return { kind, seed };
    },
    hotspot() {
      const spots = integers(parameters[0] ?? '-1');
      const rates = integers(parameters[1] ?? '1');
      const areRandom = spots.every((spot) => spot < 0);
      if (areRandom)
        config.warnings.push("hotspot draws other terminals than BookSim's generator does.");
      return {
        kind,
        fraction: 1,
        terminals: areRandom ? spots.length : spots,
        weights: spots.map((_, index) => rates[Math.min(index, rates.length - 1)]),
      };
    },
    diagonal: () =>
      flowTable(countTerminals(), (source) => [source, source, (source + 1) % countTerminals()]),
    asymmetric() {
      const half = Math.floor(countTerminals() / 2);
      return flowTable(countTerminals(), (source) => [source % half, (source % half) + half]);
    },
    taper64() {
      if (countTerminals() !== 64) config.refuse('traffic', 'taper64 needs 64 terminals.');
      // Half of the packets go anywhere, and half to the nine ids round the source in rows of 8.
      const nearby = [-9, -8, -7, -1, 0, 1, 7, 8, 9];
      return flowTable(64, (source) =>
        range(64).flatMap((other) =>
          nearby.flatMap((offset) => [other, (source + 64 + offset) % 64]),
        ),
      );
    },
    bad_dragon() {
      const groupSize = 2 * parameter(0, 'k') ** 2;
      return flowTable(countTerminals(), (source) =>
        range(groupSize).map(
          (member) => (source - (source % groupSize) + groupSize + member) % countTerminals(),
        ),
      );
    },
    badperm_yarc() {
      const radix = digitRadix();
      return flowTable(countTerminals(), (source) =>
        range(radix).map((row) => row * radix + Math.floor(source / radix)),
      );
    },
  };
  return patterns[name]?.() ?? { kind };
}
