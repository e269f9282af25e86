import { createAllocator } from '../../../../shared/engine/allocators/registry';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Purpose, Random } from '../../../../shared/common/random';
import { Requests, Side } from '../../../../shared/engine/allocators/allocator';
import { allocators } from '../../../../shared/design/allocator-settings';
import { allocator as anyAllocator, check } from '../../../support/arbitraries';

const pairsOf = (matrix) =>
  matrix
    .split('/')
    .flatMap((row, input) =>
      [...row].flatMap((bit, output) => (bit === '1' ? [[input, output]] : [])),
    );

/** The allocator of the second of two routers, so that its ids do not start at 0. */
function make(choice, inputCount, outputCount) {
  const requests = new Requests(
    new Side(Int32Array.of(0, 2, 2 + inputCount), 1),
    new Side(Int32Array.of(0, 5, 5 + outputCount), 1),
  );
  const settings = allocators.schema().parse(choice);
  const allocator = createAllocator(settings, {
    requests,
    random: new Random(1, Purpose.Allocation),
  });
  return (pairs) => {
    requests.reserve(pairs.length);
    requests.count = 0;
    for (const [input, output, priority] of pairs) {
      requests.inputs.isRanked = requests.outputs.isRanked = priority !== undefined;
      requests.inputs.priorities[requests.count] = requests.outputs.priorities[requests.count] =
        priority ?? 0;
      requests.add(2 + input, 5 + output, 0);
    }
    const count = allocator.allocate();
    return Array.from(requests.granted.subarray(0, count), (request) =>
      pairs[request].slice(0, 2),
    ).sort();
  };
}

describe("the textbook's examples", () => {
  const R = pairsOf('111/110/010/011');

  test.for([
    [{ kind: 'separable-input-first' }, '0,0 2,1'],
    [{ kind: 'separable-input-first', iterations: 2 }, '0,0 2,1 3,2'],
    [{ kind: 'separable-output-first' }, '0,0'],
    [{ kind: 'lonely-output' }, '0,0 2,1 3,2'],
  ])('19.3: %j', ([choice, grants]) => expect(make(choice, 4, 3)(R).join(' ')).toBe(grants));

  test('19.3.2: three cycles of input-first iSLIP', () => {
    const allocate = make({ kind: 'separable-input-first' }, 4, 3);
    expect([1, 2, 3].map(() => allocate(R).join(' '))).toEqual(['0,0 2,1', '1,0 3,1', '0,1 3,2']);
  });

  test('19.4: a wavefront from diagonal 3', () => {
    const allocate = make({ kind: 'wavefront' }, 4, 4);
    expect([0, 1, 2, 3].map(() => allocate(R).join(' '))[3]).toBe('0,0 2,1 3,2');
  });

  test('19.2: the maximum matching has five grants', () => {
    expect(
      make(
        { kind: 'maximum-matching' },
        6,
        6,
      )(pairsOf('111100/010100/010000/010111/000010/000110')),
    ).toHaveLength(5);
  });

  test('under full load one round of PIM matches 1 − (7/8)^8 of 8 ports, and iSLIP comes to match all', () => {
    const full = pairsOf(Array(8).fill('11111111').join('/'));
    const sizes = (kind) =>
      Array.from(
        { length: 4000 },
        (
          (allocate) => () =>
            allocate(full).length
        )(make({ kind }, 8, 8)),
      );
    expect(sizes('pim').reduce((total, size) => total + size) / 4000 / 8).toBeCloseTo(
      1 - (7 / 8) ** 8,
      2,
    );
    expect(new Set(sizes('islip').slice(8))).toEqual(new Set([8]));
  });
});

test('a matrix arbiter serves the least recently served, where round-robin serves the next', () => {
  const winners = (arbiter) => {
    const allocate = make({ kind: 'separable-output-first', arbiter }, 3, 1);
    return [[2], [0], [1], [0], [1, 2]]
      .map((inputs) => allocate(inputs.map((input) => [input, 0]))[0][0])
      .join('');
  };
  expect([winners('matrix'), winners('round-robin')]).toEqual(['20102', '20101']);
});

function largestMatching(pairs) {
  if (pairs.length === 0) return 0;
  const [[input, output], ...rest] = pairs;
  return Math.max(
    largestMatching(rest),
    1 + largestMatching(rest.filter((pair) => pair[0] !== input && pair[1] !== output)),
  );
}

test('every allocator grants a matching, and those that promise more keep their word', () => {
  const round = fc.uniqueArray(fc.tuple(fc.nat(4), fc.nat(3)), { minLength: 1, selector: String });
  check(
    fc.property(anyAllocator, fc.array(round, { minLength: 1, maxLength: 5 }), (choice, rounds) => {
      const allocate = make(choice.iterations === 3 ? { ...choice, iterations: 4 } : choice, 5, 4);
      for (const pairs of rounds) {
        const grants = allocate(pairs);
        const [inputs, outputs] = [0, 1].map((side) => new Set(grants.map((grant) => grant[side])));
        expect(grants.length).toBeGreaterThan(0);
        expect([inputs.size, outputs.size]).toEqual([grants.length, grants.length]);
        if (choice.kind === 'wavefront' || choice.iterations === 3) {
          expect(
            pairs.filter(([input, output]) => !inputs.has(input) && !outputs.has(output)),
          ).toEqual([]);
        }
        if (choice.kind === 'maximum-matching') expect(grants).toHaveLength(largestMatching(pairs));
      }
    }),
    500,
  );
});

test.for(allocators.entries.map(({ kind }) => kind))(
  '%s serves the highest priority at an output, and at an input',
  (kind) => {
    const allocate = make({ kind }, 3, 3);
    for (const favourite of [0, 1, 2, 2, 1]) {
      expect(allocate([0, 1, 2].map((input) => [input, 1, Number(input === favourite)]))).toEqual([
        [favourite, 1],
      ]);
      expect(
        allocate([0, 1, 2].map((output) => [1, output, Number(output === favourite)])),
      ).toEqual([[1, favourite]]);
    }
  },
);

test("Fountain's allocator hears one VC of each port in turn, which bids for the loneliest output", () => {
  const requests = new Requests(new Side(Int32Array.of(0, 2), 2), new Side(Int32Array.of(0, 2), 2));
  const allocator = createAllocator(
    { kind: 'fountain', priorities: true },
    { requests, random: new Random(1, Purpose.Allocation) },
  );
  // Inputs 0 and 1 share a port. Input 2 wants only output 0, so input 0 must leave it that one.
  const pairs = [
    [0, 0],
    [0, 1],
    [1, 3],
    [2, 0],
  ];
  const rounds = [0, 1, 2].map(() => {
    requests.reserve(pairs.length);
    requests.count = 0;
    for (const [input, output] of pairs) requests.add(input, output, 0);
    return [...requests.granted.subarray(0, allocator.allocate())]
      .map((request) => pairs[request].join('>'))
      .sort();
  });
  expect(rounds).toEqual([
    ['0>1', '2>0'],
    ['1>3', '2>0'],
    ['0>1', '2>0'],
  ]);
});
