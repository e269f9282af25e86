import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromDigits, range } from '../../../../shared/common/numbers';
import { Purpose, Random } from '../../../../shared/common/random';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { EAST, NORTH, SOUTH, WEST } from '../../../../shared/routing/api';
import { toExperiment } from '../../../../shared/study/experiment';
import { buildTopology } from '../../../../shared/topology/registry';
import { experimentOf, open, play } from '../../../support/engine';
import { completeRows, mesh, oneWay, Routes, torus } from '../../../support/routes';

const SHAPES = { mesh, torus, oneWay, completeRows };

/** A topology from words such as "mesh 4 3". */
function grid(words) {
  const [shape, ...size] = words.split(' ');
  return SHAPES[shape](...size.map(Number));
}

const routesOf = (words, routing, vcs, trafficClass) =>
  new Routes(grid(words), routing, vcs, trafficClass);
const classesOf = (route) => route.map(({ vcClass }) => vcClass);
const routersOf = (route) => route.map(({ router }) => router);
const offers = (moves) =>
  moves
    .toSorted((one, other) => other.priority - one.priority)
    .map(({ heading, vcs }) => `${'EWNSUD'[heading]}${vcs.join('')}`);
const choose = (count, taken) => (taken === 0 ? 1 : (choose(count - 1, taken - 1) * count) / taken);
const petrini = (options) => ({ kind: 'petrini', ...options });
const dyxyz = (options) => ({ kind: 'dyxyz', ...options });
const bonusCards = { kind: 'negative-hop', bonus: true };

describe('every pair is delivered, with no cycle of dependencies', () => {
  const on = (grids, routing, vcs) => grids.map((words) => [routing, words, vcs]);
  const planes = ['mesh 5 4', 'mesh 2 2', 'mesh 1 3'];
  const meshes = [...planes, 'mesh 3 3 3', 'mesh 2 1 2 3', 'mesh 4'];
  const tori = ['torus 5 4', 'torus 6 2', 'torus 1 5'];

  test.for([
    ...on(meshes, 'west-first', 1),
    ...on(meshes, 'negative-first', 1),
    ...on(planes, 'north-last', 1),
    ...on([...planes, 'mesh 6 3'], 'odd-even', 1),
    ...on(planes, 'double-y', 2),
    ...on(meshes, 'planar-adaptive', 3),
    ...on(meshes, 'direction-order', 1),
    ...on([...tori, 'torus 4 2 4', 'oneWay 4 3'], 'direction-order', 2),
    ...on(meshes, 'linder-harden', 8),
    ...on(tori, 'linder-harden', 6),
    ...on(['torus 3 4 3'], 'linder-harden', 16),
    ...on(['oneWay 4 4', 'oneWay 3 2 3', 'oneWay 5'], 'linder-harden', 4),
    ...on([...planes, ...tori, 'oneWay 3 4', 'completeRows 3 3'], 'positive-hop', 8),
    ...on([...planes, 'torus 4 6', 'torus 2 1 4', 'oneWay 4 4'], 'negative-hop', 5),
    ...on([...planes, 'torus 4 6', 'torus 2 1 4', 'oneWay 4 4'], bonusCards, 5),
    ...on(meshes, 'two-power-n', 8),
    ...on([...tori, 'torus 6 6'], 'north-last-torus', 3),
    ...on(['mesh 3 3 3', 'mesh 3 1 2'], 'dyxyz', 4),
    [dyxyz({ lanes: '4/4/4' }), 'mesh 3 3 3', 4],
    [dyxyz({ assignment: 'table' }), 'mesh 3 3 3', 4],
    [dyxyz({ assignment: 'table', lanes: '4/4/4' }), 'mesh 3 3 3', 4],
    ...['source-table', 'node-table', 'street-sign'].flatMap((kind) =>
      on(['mesh 3 3', 'torus 6 4', 'oneWay 4 3'], kind, 2),
    ),
  ])('%j on %s with %j VCs', ([routing, words, vcs]) => {
    const routes = routesOf(words, routing, vcs);
    expect(routes.isMinimal()).toBe(true);
    expect(routes.hasDependencyCycle()).toBe(false);
    expect(routes.relation.warnings).toEqual([]);
  });

  test.for([
    ...[1, 2, 3].flatMap((reversals) =>
      on(['mesh 4 4', 'mesh 2 2', 'mesh 3 2 3'], { kind: 'dimension-reversal', reversals }, 4),
    ),
    [{ kind: 'two-power-n', variant: 'acyclic' }, 'torus 6 5', 4],
  ])('%j on %s, which is not minimal', ([routing, words, vcs]) => {
    const routes = routesOf(words, routing, vcs);
    expect(routes.deliversAll()).toBe(true);
    expect(routes.isMinimal()).toBe(false);
    expect(routes.hasDependencyCycle()).toBe(false);
  });

  test.for([
    ['double-y', 'mesh 4 4', [1, 2]],
    ['linder-harden', 'mesh 3 3 3', [4, 2, 2]],
    ['linder-harden', 'torus 5 5', [6, 3]],
    [dyxyz({}), 'mesh 3 3 3', [4, 4, 2]],
    [dyxyz({}), 'mesh 3 3 3', [4, 4, 1]],
    [dyxyz({ assignment: 'table' }), 'mesh 3 3 3', [4, 4, 2]],
  ])('%j on %s with %j VCs, but not with the fewest everywhere', ([routing, words, vcs]) => {
    expect(routesOf(words, routing, vcs).hasDependencyCycle()).toBe(false);
    expect(() => routesOf(words, routing, Math.min(...vcs))).toThrow('needs at least');
  });
});

test.for([
  ['minimal-adaptive', 'mesh 3 3', 1],
  ['tailored-hot-spot', 'mesh 3 3', 1],
  ['two-power-n', 'torus 6 6', 4],
  [{ kind: 'diagonal-adaptive', escape: 'printed' }, 'mesh 4 4', 3],
  [dyxyz({ assignment: 'table-per-hop' }), 'mesh 3 3 3', 4],
  [dyxyz({ assignment: 'table-misprint' }), 'mesh 3 3 3', 4],
])('%j on %s is minimal, has a cycle and no sound escape, and warns', ([routing, words, vcs]) => {
  const routes = routesOf(words, routing, vcs);
  expect(routes.isMinimal()).toBe(true);
  expect(routes.hasDependencyCycle()).toBe(true);
  expect(routes.hasSoundEscape({ isWormhole: true })).toBe(false);
  expect(routes.relation.warnings.join()).toContain('can deadlock');
});

test.for([
  ['diagonal-adaptive', 'mesh 4 4', 3, true],
  ['petrini', 'torus 4 4', 3, true],
  [petrini({ threshold: 2 }), 'torus 5 5', 4, true],
  [petrini({ entry: 'highest-dimension' }), 'torus 8 2', 3, true],
  [petrini({ threshold: 0 }), 'torus 8 3', 2, true],
  ['petrini', 'oneWay 4 3', 3, true],
  ['cypher-gravano', 'torus 4 4', 3, false],
  ['cypher-gravano', 'torus 5 6', 3, false],
  ['cypher-gravano', 'torus 3 2 4', 3, false],
])('%j on %s has a cycle, and a sound escape', ([routing, words, vcs, isWormhole]) => {
  const routes = routesOf(words, routing, vcs);
  expect(routes.isMinimal()).toBe(true);
  expect(routes.hasDependencyCycle()).toBe(true);
  expect(routes.hasSoundEscape({ isWormhole })).toBe(true);
  expect(routes.relation.needsEmptyVcs).toBe(true);
});

test.for([
  ['west-first', 1, (across) => across >= 0],
  ['north-last', 1, (_, up) => up <= 0],
  ['negative-first', 1, (across, up) => across * up >= 0],
  ...['minimal-adaptive', 'double-y', 'planar-adaptive', 'linder-harden', 'two-power-n'].map(
    (kind) => [kind, 3, () => true],
  ),
  ...['positive-hop', 'negative-hop', 'tailored-hot-spot'].map((kind) => [kind, 7, () => true]),
  ['direction-order', 1, () => false],
  [{ kind: 'dimension-reversal', reversals: 0 }, 1, () => false],
  [{ kind: 'dimension-reversal', reversals: 3, misroute: false }, 4, () => true],
])('%j has every shortest path where it is adaptive, and else one', ([routing, vcs, adapts]) => {
  const routes = routesOf('mesh 4 4', routing, vcs);
  for (const from of range(16)) {
    for (const to of range(16)) {
      const [across, up] = [(to % 4) - (from % 4), (to >> 2) - (from >> 2)];
      const all = choose(Math.abs(across) + Math.abs(up), Math.abs(up));
      expect(routes.paths(from, to)).toHaveLength(adapts(across, up) ? all : 1);
    }
  }
});

test.for([
  ['positive-hop', 'torus 16 16', 17],
  ['positive-hop', 'mesh 16 16', 31],
  ['negative-hop', 'torus 16 16', 9],
  [bonusCards, 'torus 16 16', 9],
  ['negative-hop', 'mesh 16 16', 16],
  ['two-power-n', 'torus 16 16', 4],
  ['two-power-n', 'mesh 4 4 4', 4],
  ['north-last-torus', 'torus 4 4', 3],
  ['linder-harden', 'torus 4 4', 6],
  ['linder-harden', 'torus 4 4 4', 16],
  ['linder-harden', 'mesh 4 4 4', 4],
  ['linder-harden', 'oneWay 4 4 4', 4],
  ['double-y', 'mesh 4 4', 2],
  ['planar-adaptive', 'mesh 4 4 4', 3],
  ['dyxyz', 'mesh 4 4 4', 4],
  [petrini({ threshold: 4 }), 'torus 4 4', 6],
  [{ kind: 'dimension-reversal', reversals: 4 }, 'mesh 4 4', 5],
  [{ kind: 'tailored-hot-spot', background: true }, 'mesh 4 4', 2],
])('%j on %s needs %i VCs', ([routing, words, needed]) => {
  expect(() => routesOf(words, routing, needed - 1)).toThrow(`needs at least ${needed} VCs`);
});

test.for([
  ['west-first', 'torus 4 4'],
  ['negative-first', 'completeRows 3 3'],
  ['north-last', 'mesh 3 3 3'],
  ['odd-even', 'mesh 4'],
  ['double-y', 'torus 4 4'],
  ['planar-adaptive', 'oneWay 3 3'],
  ['direction-order', 'completeRows 3 3'],
  ['dimension-reversal', 'mesh 4 1'],
  [{ kind: 'dimension-reversal', reversals: 1.5 }, 'mesh 4 4'],
  [{ kind: 'turn-model', clockwise: 'west-north' }, 'mesh 2 4'],
  ['linder-harden', 'completeRows 3 3'],
  ['linder-harden', `torus${' 2'.repeat(8)}`],
  ['negative-hop', 'torus 4 5'],
  ['two-power-n', 'oneWay 4 4'],
  ['north-last-torus', 'oneWay 4 4'],
  ['cypher-gravano', 'mesh 4 4'],
  ['petrini', 'mesh 4 4'],
  [petrini({ threshold: -1 }), 'torus 4 4'],
  [petrini({ threshold: 0, entry: 'highest-dimension' }), 'torus 4 4'],
  ['dyxyz', 'mesh 4 4'],
  ['street-sign', 'completeRows 3 3'],
])('%j refuses %s', ([routing, words]) => {
  expect(() => routesOf(words, routing, 64)).toThrow('cannot run here. It needs a');
});

describe('turn models', () => {
  const NAMES = ['east', 'west', 'north', 'south'];

  /** The quarter turns that some packet makes, as [heading, port, column]. */
  function turnsOf(routes) {
    const [width] = routes.topology.structure.size;
    return routes
      .explore()
      .flatMap((places) => [...places.values()])
      .flatMap(({ heading, router, moves }) =>
        moves.map((move) => [heading, move.heading, router % width]),
      )
      .filter(([heading, port]) => heading >= 0 && heading >> 1 !== port >> 1);
  }

  test.for(
    ['north-east', 'east-south', 'south-west', 'west-north'].flatMap((clockwise) =>
      ['north-west', 'west-south', 'south-east', 'east-north'].map((other) => [clockwise, other]),
    ),
  )(
    'without %s and %s, a cycle remains only if they are reverses',
    ([clockwise, anticlockwise]) => {
      const isFlawed = clockwise.split('-').reverse().join('-') === anticlockwise;
      for (const words of ['mesh 3 3', 'mesh 5 4']) {
        const routes = routesOf(words, { kind: 'turn-model', clockwise, anticlockwise }, 1);
        const turns = new Set(turnsOf(routes).map(([from, to]) => `${NAMES[from]}-${NAMES[to]}`));
        expect(routes.deliversAll()).toBe(true);
        expect([turns.size, turns.has(clockwise), turns.has(anticlockwise)]).toEqual([
          6,
          false,
          false,
        ]);
        expect(routes.isMinimal()).toBe(!isFlawed);
        expect(routes.hasDependencyCycle()).toBe(isFlawed);
        expect(routes.relation.warnings).toHaveLength(Number(isFlawed));
      }
    },
  );

  test('a detour makes three turns the other way, and a U-turn only for want of room', () => {
    const routes = routesOf('mesh 4 4', { kind: 'turn-model', clockwise: 'west-north' }, 1);
    expect(routes.paths(6, 9)).toEqual(['NNESWW', 'WWSENN']);
    expect(routes.paths(3, 12).every((path) => /EW|WE|NS|SN/.test(path))).toBe(true);
  });

  test('west-first in three dimensions makes 18 of the 24 turns', () => {
    const turns = turnsOf(routesOf('mesh 3 3 3', 'west-first', 1));
    expect(new Set(turns.map(([from, to]) => `${from} ${to}`)).size).toBe(18);
  });

  test('odd-even has just the shortest paths that keep its two rules', () => {
    const [routes, all] = ['odd-even', 'minimal-adaptive'].map((kind) =>
      routesOf('mesh 5 3', kind, 1),
    );
    const isLegal = (route) =>
      route.slice(1).every(({ heading: port }, index) => {
        const { heading, router } = route[index];
        if (port === heading) return true;
        return (router % 5) % 2 === 0 ? heading !== EAST : port !== WEST;
      });
    for (const from of range(15))
      for (const to of range(15))
        expect(routes.between(from, to).map(routersOf)).toEqual(
          all.between(from, to).filter(isLegal).map(routersOf),
        );
  });
});

test('direction order takes plus directions first', () => {
  expect(routesOf('mesh 2 2 2', 'direction-order', 1).paths(5, 2)).toEqual(['NWD']);
  expect(routesOf('torus 5 5', 'direction-order', 2).paths(0, 9)).toEqual(['NW']);
});

test('planar-adaptive leaves z until x is finished', () => {
  const routes = routesOf('mesh 2 2 2', 'planar-adaptive', 3);
  expect(routes.paths(0, 7)).toEqual(['ENU', 'EUN', 'NEU']);
  expect(offers(routes.firstMoves(1, 6))).toEqual(['W2', 'N1']);
});

test('double-Y divides y channels by the direction in x, and leaves x channels whole', () => {
  const routes = routesOf('mesh 3 3', 'double-y', 4);
  expect([8, 6, 7].map((to) => offers(routes.firstMoves(4, to)))).toEqual([
    ['E0123', 'N01'],
    ['W0123', 'N23'],
    ['N01'],
  ]);
});

test('dimension reversal counts turns from y to x, and misroutes as a last resort', () => {
  const routes = routesOf('mesh 3 3', 'dimension-reversal', 3);
  for (const route of routes.between(0, 8)) {
    const path = route.map(({ heading }) => 'xxyy'[heading]).join('');
    expect(route.at(-1).vcClass).toBe(path.split('yx').length - 1);
    expect(route.at(-1).vcClass).toBeLessThan(3);
  }
  expect(routes.firstMoves(4, 5).map(({ priority }) => priority)).toEqual([0, -1, -1, -1]);
});

test('diagonal adaptive prefers the longer offset, and y on a tie', () => {
  const routes = routesOf('mesh 4 4', 'diagonal-adaptive', 3);
  const printed = routesOf('mesh 4 4', { kind: 'diagonal-adaptive', escape: 'printed' }, 3);
  expect(offers(routes.firstMoves(0, 7))).toEqual(['E2', 'E1', 'N2', 'N1', 'E0']);
  expect(offers(printed.firstMoves(0, 10))).toEqual(['N2', 'N1', 'E2', 'E1', 'N0', 'E0']);
  expect(offers(routes.moves(routes.firstMoves(0, 10).at(-1), 10))).toEqual(['E0']);
});

test('tailored hot-spot tries either link first, and leaves the background a VC', () => {
  const routing = { kind: 'tailored-hot-spot', background: true };
  const [hot, background] = [0, 1].map((index) => routesOf('mesh 3 3', routing, 3, index));
  expect(offers(hot.firstMoves(0, 4))).toEqual(['N12', 'E12', 'E12', 'N12']);
  expect(offers(background.firstMoves(0, 4))).toEqual(['E12', 'E0']);
});

describe('Linder and Harden', () => {
  const [from, to] = [
    [4, 1, 1],
    [1, 4, 3],
  ].map((digits) => fromDigits(digits, [5, 5, 5]));

  test('114 goes to 341 in network 10 of the torus, and 11 of the mesh', () => {
    const [onTorus] = routesOf('torus 5 5 5', 'linder-harden', 16).firstMoves(from, to);
    const [onMesh] = routesOf('mesh 5 5 5', 'linder-harden', 4).firstMoves(from, to);
    expect([onTorus.vcClass >> 2, onTorus.vcClass % 4, onMesh.vcClass]).toEqual([0b10, 2, 0b11]);
  });

  test('a wrap-around link leads one level down', () => {
    const routes = routesOf('oneWay 4 4', 'linder-harden', 3).between(15, 1);
    expect(routes.map(classesOf)).toEqual([
      [2, 1, 1],
      [2, 1, 0],
      [2, 1, 0],
    ]);
  });
});

describe('Boppana and Chalasani', () => {
  test.for([
    ['positive-hop', [[0, 1, 2, 3]]],
    ['negative-hop', [[0, 0, 1, 1]]],
    [
      bonusCards,
      [
        [0, 0, 1, 1],
        [1, 1, 2, 2],
      ],
    ],
  ])('%j from (4,4) to (2,2) of a 6×6 torus', ([routing, expected]) => {
    const routes = routesOf('torus 6 6', routing, 7).between(28, 14);
    const example = routes.filter((route) => routersOf(route).join() === '22,21,15,14');
    expect(example.map(classesOf)).toEqual(expected);
  });

  test('nlast goes from (3,3) to (1,1) by one path, and back by six', () => {
    const routes = routesOf('torus 10 10', 'north-last-torus', 3);
    expect(routes.between(33, 11).map(routersOf)).toEqual([[32, 31, 21, 11]]);
    expect(routes.paths(11, 33)).toHaveLength(6);
  });

  test('a tag bit is free where the coordinates agree', () => {
    const routes = routesOf('torus 6 6', 'two-power-n', 4);
    expect(offers(routes.firstMoves(0, 5))).toEqual(['W1', 'W3']);
    expect(offers(routes.firstMoves(1, 6))).toEqual(['W2', 'N2']);
  });
});

describe('Cypher and Gravano', () => {
  const routes = routesOf('torus 5 5', 'cypher-gravano', 3);

  test('no packet from the far corner hops in class A', () => {
    const hops = range(24).flatMap((to) => routes.between(24, to).flatMap(classesOf));
    expect(new Set(hops)).toEqual(new Set([1, 2]));
  });

  test('a packet that wraps upward passes through all three classes', () => {
    expect(routesOf('torus 7', 'cypher-gravano', 3).between(5, 1).map(classesOf)).toEqual([
      [0, 1, 2],
    ]);
  });

  test('the escape does not hold for worms', () => {
    expect(routes.hasSoundEscape({ isWormhole: true })).toBe(false);
  });
});

describe('Petrini and Vanneschi', () => {
  test('a new packet has only the lanes below the threshold', () => {
    const routes = routesOf('torus 8 8', petrini({ threshold: 2 }), 6);
    const first = routes.firstMoves(0, 10);
    expect(offers(first)).toEqual(['E23', 'N23']);
    expect(offers(routes.moves(first[0], 10))).toEqual(['E2345', 'N2345', 'E0', 'E1']);
    const strict = routesOf('torus 8 8', petrini({ entry: 'highest-dimension' }), 3);
    expect(offers(strict.firstMoves(0, 10))).toEqual(['N2']);
  });

  test('the second deterministic lane is closed until the wrap-around link', () => {
    const routes = routesOf('torus 8', petrini({ threshold: 0 }), 2);
    const lanes = (from, to) => offers(routes.firstMoves(from, to)).join(' ');
    expect([lanes(6, 1), lanes(7, 1), lanes(1, 6), lanes(0, 6)]).toEqual([
      'E0',
      'E0 E1',
      'W0',
      'W0 W1',
    ]);
  });
});

describe('DyXYZ', () => {
  const STEPS = { E: 1, W: -1, N: 3, S: -3, U: 9, D: -9 };
  const lanes = (options, direction, vcs = [4, 4, 2]) => {
    const to = [...direction].reduce((router, letter) => router + STEPS[letter], 13);
    return offers(routesOf('mesh 3 3 3', dyxyz(options), vcs).firstMoves(13, to)).join(' ');
  };

  test.for([
    ['ENU', 'E0 N0 U0', 'E0 N0 U0'],
    ['END', 'E1 N1 D1', 'E1 N1 D0'],
    ['ESU', 'E2 S0 U0', 'E2 S0 U1'],
    ['ESD', 'E3 S1 D1', 'E3 S1 D1'],
    ['WNU', 'W0 N2 U0', 'W0 N2 U2'],
    ['WND', 'W1 N3 D1', 'W1 N3 D2'],
    ['WSU', 'W2 S2 U0', 'W2 S2 U3'],
    ['WSD', 'W3 S3 D1', 'W3 S3 D3'],
    ['WN', 'W1 N3', 'W1 N3'],
    ['S', 'S1', 'S1'],
  ])('%s takes %s, or %s in the base scheme', ([direction, reduced, base]) => {
    expect(lanes({}, direction)).toBe(reduced);
    expect(lanes({ lanes: '4/4/4' }, direction, 4)).toBe(base);
  });

  test.for([
    ['table', 'EN', 'E0 N0 E1 N1'],
    ['table', 'ED', 'E1 D1 E3 D1'],
    ['table', 'U', 'U0 U1'],
    ['table-per-hop', 'EN', 'E0 E1 N0 N1'],
    ['table-misprint', 'ED', 'E0 D1 E3 D1'],
    ['table-misprint', 'SD', 'S1 D1 S1 D1'],
  ])('under %s, %s takes %s', ([assignment, direction, expected]) => {
    expect(lanes({ assignment }, direction)).toBe(expected);
  });

  test('all 90 shortest paths cross a 3×3×3 mesh', () => {
    expect(routesOf('mesh 3 3 3', 'dyxyz', 4).paths(2, 24)).toHaveLength(90);
  });
});

describe('tables', () => {
  const tabled = (kind, table) => routesOf('mesh 3 3', { kind, table }, 2);

  test('a source table gives whole routes, and the rest go in dimension order', () => {
    const routes = tabled('source-table', '0 > 4: N E | E E N/1 W/1 # two; routes\n3>5: 2 0 0 3;');
    expect(routes.paths(0, 4)).toEqual(['EENW', 'NE']);
    expect(routes.between(0, 4).map(classesOf)[1]).toEqual([0, 0, 1, 1]);
    expect([routes.paths(3, 5), routes.paths(0, 8)]).toEqual([['NEES'], ['EENN']]);
    expect(routes.deliversAll()).toBe(true);
  });

  test('a node table applies to passing packets too, in order of preference', () => {
    const routes = tabled('node-table', '1 > 8: N/1 E');
    expect(routes.paths(0, 8)).toEqual(['EENN', 'ENEN']);
    expect(routes.firstMoves(1, 8)).toMatchObject([
      { heading: NORTH, vcClass: 1, priority: 1 },
      { heading: EAST, vcClass: 0, priority: 0 },
    ]);
  });

  test('a packet goes straight on between street signs', () => {
    const routes = tabled('street-sign', '0 > 2: 0 N, 6 E/1, 8 S');
    expect(routes.paths(0, 2)).toEqual(['NNEESS']);
    expect(routes.between(0, 2).map(classesOf)).toEqual([[0, 0, 1, 1, 0, 0]]);
    expect(routes.firstMoves(8, 2)).toMatchObject([{ heading: SOUTH }]);
  });

  test.for(['source-table', 'node-table', 'minimal-adaptive'])('%s serves any graph', (kind) => {
    const links = [0, 1, 2, 3, 4].map((router) => [router, (router + 1) % 5]);
    const topology = buildTopology(experimentOf({ topology: { kind: 'graph', links } }).topology);
    expect(new Routes(topology, kind, 1).isMinimal()).toBe(true);
  });

  test.for([
    ['source-table', '0 > 4: E E N N W S', 6],
    ['node-table', '0 > 4: N; 3 > 4: N; 6 > 4: E', 4],
    ['street-sign', '0 > 4: 0 E, 2 N, 5 W', 4],
  ])('the engine follows the %s "%s"', ([kind, table, hops]) => {
    const base = { topology: { kind: 'mesh', size: [3, 3] }, routing: { kind, table } };
    expect(play(base, [[0, 0, 4, 2]], 9).hops).toBe(hops);
  });

  test.for([
    ...['source-table', 'node-table', 'street-sign'].flatMap((kind) => {
      const sign = kind === 'street-sign' ? '0 ' : '';
      return [
        [kind, '0 to 1', 'is not of the form'],
        [kind, `0 > 9: ${sign}E`, 'names router 9, and the last is 8'],
        [kind, `0 > 0: ${sign}E`, 'leads from a router to itself'],
        [kind, `0 > 1: ${sign}E; 0 > 1: ${sign}0`, 'is the second for its pair'],
        [kind, `0 > 1: ${sign}W`, 'takes port W, which router 0 does not have'],
        [kind, `0 > 1: ${sign}E/x`, 'has "E/x" where a port'],
        [kind, `0 > 1: ${sign}E/2`, 'needs at least 3 VCs'],
      ];
    }),
    ['source-table', '0 > 4: E', 'ends at router 1'],
    ['source-table', '0 > 1: E E W', 'goes on past its destination'],
    ['node-table', '1 > 2: E W', 'leads into a loop through router 1'],
    ['street-sign', '0 > 1: E', 'where a router and a port belong'],
    ['street-sign', '0 > 4: 1 N', 'must have its first sign at its source'],
    ['street-sign', '0 > 4: 0 E', 'does not reach router 4'],
    ['street-sign', '0 > 1: 0 E, 2 W', 'reaches its destination before its last sign'],
  ])('%s refuses "%s"', ([kind, table, message]) => {
    expect(() => tabled(kind, table)).toThrow(message);
  });
});

test.for(['linder-harden-1991', 'boppana-chalasani-1993', 'choi-1995', 'ebrahimi-2013'])(
  'every series of %s can run',
  { timeout: 60_000 },
  (name) => {
    const { series } = open(readFileSync(`resources/papers/${name}.yaml`, 'utf8'));
    expect(series.length).toBeGreaterThan(1);
    for (const { settings } of series) examine(toExperiment(settings, () => undefined));
  },
);

test.for([
  ['boppana-chalasani-1993', 3 + 16],
  ['choi-1995', 2 * 3 + 16 + 1],
])('in %s, 16 flits take three idle hops in %i cycles', ([name, cycles]) => {
  const [{ settings }] = open(readFileSync(`resources/papers/${name}.yaml`, 'utf8')).series;
  const { topology, router } = settings;
  expect(play({ topology, router }, [[0, 0, 3, 16]], 256).latency.mean).toBe(cycles);
});

describe('when every terminal sends at once', () => {
  function flood(kind, size, routing, vcs) {
    const count = size.reduce((all, radix) => all * radix);
    const random = new Random(1, Purpose.Pattern);
    const rows = range(60).flatMap(() =>
      [...random.permutation(count)].map((destination, source) => [0, source, destination, 8]),
    );
    const router = { vcs, bufferFlits: routing === 'cypher-gravano' ? 8 : 2, injectionWidth: 4 };
    return play({ topology: { kind, size }, routing, router }, rows, count).status;
  }

  test.for([
    ['mesh', [5, 5], 'odd-even', 1, 'ok'],
    ['mesh', [5, 5], 'double-y', [1, 2], 'ok'],
    ['mesh', [5, 5], 'dimension-reversal', 3, 'ok'],
    ['mesh', [5, 5], 'diagonal-adaptive', 3, 'ok'],
    ['mesh', [3, 3, 3], dyxyz({}), [4, 4, 2], 'ok'],
    ['torus', [6, 6], 'linder-harden', [6, 3], 'ok'],
    ['torus', [6, 6], bonusCards, 4, 'ok'],
    ['torus', [6, 6], 'petrini', 3, 'ok'],
    ['torus', [6, 6], 'cypher-gravano', 3, 'ok'],
    ['mesh', [5, 5], 'minimal-adaptive', 1, 'deadlock'],
    ['mesh', [5, 5], { kind: 'turn-model', clockwise: 'west-north' }, 1, 'deadlock'],
  ])('a %s of %j with %j and %j VCs ends %s', ([kind, size, routing, vcs, status]) => {
    expect(flood(kind, size, routing, vcs)).toBe(status);
  });
});
