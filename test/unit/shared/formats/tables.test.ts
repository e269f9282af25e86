import { expect, test } from 'vitest';
import { parseAnynet } from '../../../../shared/topology/files/anynet';
import { readGraph } from '../../../../shared/topology/files/registry';
import { open } from '../../../support/engine';
import { decodeText } from '../../../../shared/common/files/text';
import { parseFlows, parseMatrix } from '../../../../shared/traffic/files/tables';
import { readTrace } from '../../../support/traces';

test.for([
  '0,1,0.5\n2,3,2',
  'source,destination,rate\r\n0,1,.5\r\n\r\n2,3,2e0\r\n',
  'My flows;;\nRate;To;From\n0,5;1;0\n2;3;2\n;;',
  '# to from rate\n1 0 0.5\n3 2 2',
  '# a comment\n0 1 0.5\n  2   3   2',
  '"src"\t"dst"\t"weight"\n"0"\t"1"\t"0.5"\n"2"\t"3"\t"2"',
])('flows in %j', (text) =>
  expect(parseFlows(text, 'f.csv', 4)).toEqual([
    [0, 1, 0.5],
    [2, 3, 2],
  ]),
);

test.for([
  ['0,1,1\n0,4,1', 'f.csv:2: The destination must be a whole number from 0 to 3'],
  ['0,1,1\n0,2', 'f.csv:2: The rate must be a number'],
  ['0,1\n0,2,5', 'f.csv:1: The rate must be a number'],
  ['source,destination,rate\n0,1,', 'f.csv:2: The rate must be a number'],
  ['0,1,1\n#DIV/0!,2,1', 'f.csv:2: "#DIV/0!" in column 1'],
  ['0;1.000;1', 'f.csv:1: "1.000" in column 2'],
  ['0,1,1,7', 'f.csv:1: This row has more values'],
  ['0;1;1,000', 'f.csv:1: "1,000" in column 3 is not a plain number'],
  ['0,1,1\nzero,one,one', 'f.csv:2: "zero" in column 1'],
  ['source,target,rate\n0,1,1', 'f.csv:1: "target" is not a column'],
  ['source,rate\n0,1', 'f.csv:1: The column "destination" is missing'],
  ['', 'f.csv: It has no rows'],
])('flows in %j are refused', ([text, message]) =>
  expect(() => parseFlows(text, 'f.csv', 4)).toThrow(message),
);

test('a trace goes by its header', () => {
  expect([...readTrace(['flits,time,dst,src\n4,10,1,2'], 't.csv', 3)]).toEqual([
    { cycle: 10, source: 2, destination: 1, flits: 4 },
  ]);
});

test('a matrix must be square and whole', () => {
  expect(parseMatrix('a,b\n0,1\n2,0', 'm.csv', 2)).toEqual([
    [0, 1],
    [2, 0],
  ]);
  expect(() => parseMatrix('0,1\n2,0', 'm.csv', 3)).toThrow(
    'It has 2 rows, and there are 3 terminals',
  );
  expect(() => parseMatrix('0,1\n,2', 'm.csv', 2)).toThrow('m.csv:2: A row needs 2 numbers');
});

test("an anynet's latency holds one way, and gaps in its numbering close", () => {
  expect(parseAnynet('Router 5 node 3 2 router 9 4\n\nnode 7 router 9\n', 'n')).toEqual({
    routerCount: 2,
    channels: [
      { from: 0, to: 1, latency: 4 },
      { from: 1, to: 0, latency: 1 },
    ],
    terminals: [
      { router: 0, latency: 2 },
      { router: 1, latency: 1 },
    ],
  });
});

test.for([
  ['router 0 node 0\nrouter 1 node 0', 'n:2: Node 0 is already on another router'],
  ['router 0 nod 0', 'n:1: Expected "router" or "node" but found "nod"'],
  ['router 0 node', 'n:1: "node" must be followed by a whole number'],
  ['router 0 router 1', 'n: It has no nodes'],
])('the anynet %j is refused', ([text, message]) =>
  expect(() => parseAnynet(text, 'n')).toThrow(message),
);

test('a column of remarks is passed over, and numbers that name routers may be spelled any way', () => {
  expect(parseFlows('src,Notes,dst\n0,"a, b",1\n', 'f', 2)).toEqual([[0, 1, 1]]);
  expect(readGraph('from,to,remarks\n0,1.00E+00,x\n1.0,2\n', 'f')).toEqual(
    readGraph('0,1\n1,2', 'f'),
  );
});

test('a title in another code page than Windows-1252 gets a warning', () => {
  const warningsOf = (...bytes) =>
    open(
      decodeText(
        Buffer.concat([Buffer.from('base: { topology: mesh }\ntitle: '), Buffer.from(bytes)]),
        'f',
      ),
    ).warnings;
  expect(warningsOf(0x43, 0x61, 0x66, 0xe9)).toEqual([]);
  expect(warningsOf(0xd1, 0xe5, 0xf2, 0xfc)).toEqual([
    expect.stringContaining('study.yaml:2: This text'),
  ]);
});
