// Whatever is done to a file, its reader gives a result or an InputError, and nothing else.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/common/input-error';
import { examine } from '../../../../shared/engine/runs/static-metrics';
import { readGraph } from '../../../../shared/topology/files/registry';
import { parseNoximTable } from '../../../../shared/traffic/files/noxim';
import { decodeText } from '../../../../shared/common/files/text';
import { parseFlows, parseMatrix } from '../../../../shared/traffic/files/tables';
import { readTrace } from '../../../support/traces';
import { toExperiment } from '../../../../shared/study/experiment';
import { buildGraph } from '../../../../shared/topology/graph';
import { open } from '../../../support/engine';
import { NOXIM } from '../../../support/foreign';

const RUNS = 400 * Number(process.env.FLITWORK_RUNS ?? 1);
const SPLINTERS = [
  ...'{}[]()<>=;:,.|"\'#%&*!-\\/ \t\n\r0é',
  ...['', '-1', '0', '2', '1e999', '99999999999', '0.5', 'NaN', 'null', '//', '->', '\ufeff'],
  ...['__proto__', 'constructor', 'router', 'node', '{}', '[]', '*a', '&a '],
];

/** A sample with a few of its words and marks replaced, doubled or removed. */
function damaged(sample) {
  const tokens = sample.match(/[\w.]+|[^]/g);
  const blow = fc.tuple(
    fc.nat(tokens.length - 1),
    fc.constantFrom(...SPLINTERS, ...tokens),
    fc.boolean(),
  );
  return fc.array(blow, { minLength: 1, maxLength: 3 }).map((blows) => {
    const parts = [...tokens];
    for (const [place, text, keeps] of blows) parts[place] = text + (keeps ? parts[place] : '');
    return parts.join('');
  });
}

const study = (file) => (text) => {
  for (const { settings } of open(text, { file }).series) examine(toExperiment(settings, () => ''));
};
const graph = (text) => buildGraph(readGraph(text, 'graph'));

const READERS = {
  study: [
    study('a.yaml'),
    'base:\n  topology: &a { kind: mesh, size: [2, 3] }\n  traffic: { classes: [{ share: 1, pattern: uniform }] }\nseries: [{ name: A, routing: dor }]\nvary: { router.vcs: [2] }\noverrides: { seed: 2 }\nload: [0.1]\n',
  ],
  BookSim: [
    study('a.cfg'),
    'topology = mesh; k = 2; n = 2; // a\nrouting_function = dor; num_vcs = 2; classes = 2;\npacket_size = {{1,2},3}; sw_allocator = islip(2);\ntraffic = {hotspot({{0,1},{1,2}}),tornado}; injection_process = on_off({0.5,0.5,-1});',
  ],
  Noxim: [study('a.yaml'), NOXIM],
  anynet: [graph, 'router 0 node 0 2 router 1 3\nrouter 1 node 1\nnode 2 router 1\n'],
  DOT: [graph, 'graph g { a [terminals=1, pos="1,2"]; a -- b -- c [latency=2]; }'],
  GraphML: [
    graph,
    '<graphml><key id="l" for="edge" attr.name="latency"/><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"><data key="l">2</data></edge></graph></graphml>',
  ],
  'link list': [graph, 'from,to,latency\n0,1,2\n1,2,1\n'],
  flows: [(text) => parseFlows(text, 'a', 4), 'Flows\nsrc;dst;rate\n0;1;0,5\n"2";3;1\n'],
  matrix: [(text) => parseMatrix(text, 'a', 2), '# m\n0 1.5\n2 0\n'],
  trace: [
    (text) => [...readTrace([text], 'a', 4)],
    'cycle,source,destination,flits\n0,1,2|3,4\n7,0,1,1\n',
  ],
  'Noxim table': [
    (text) => parseNoximTable(text, 'a', 4, 0.1),
    '% src dst\n0 1 0.1 0 2 9 10\n1 2\n',
  ],
};

function expectOrderly(read, input) {
  try {
    read(input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/\[object|Cannot read|is not a function/);
  }
}

test.for(Object.keys(READERS))('a damaged %s', (name) => {
  const [read, sample] = READERS[name];
  read(sample);
  fc.assert(
    fc.property(damaged(sample), (text) => expectOrderly(read, text)),
    { seed: 9, numRuns: RUNS },
  );
});

test('any bytes', () => {
  const read = (bytes) => study('a')(decodeText(bytes, 'a'));
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => expectOrderly(read, bytes)),
    { seed: 9, numRuns: RUNS },
  );
});
