import { expect, test } from 'vitest';
import { GRAPH_FORMATS, writeGraph } from '../../../../shared/topology/files/registry';
import { mesh, torus } from '../../../support/analysis';
import { drawingOf, networkOf, studyOf } from '../../../support/drawing';

const read = (text) => drawingOf(studyOf({ kind: 'graph-file', file: 'net' }), 0, { net: text });

const TWO_WAY = [
  mesh(4, 3),
  {
    ...torus(3, 4),
    concentration: [2, 2],
    channelLatencies: [[0, 1, 7]],
    terminalLatencies: [[3, 0]],
  },
  { kind: 'fat-tree', radix: 2 },
];
const OTHERS = [
  { kind: 'butterfly', stages: 3 },
  { kind: 'unidirectional-cube', size: [3, 3] },
  { ...mesh(2, 2), channelWidths: [[0, 1, 3]] },
  torus(2, 3),
];

test.for(GRAPH_FORMATS)('%s comes back as it went out, or is refused', (format) => {
  for (const topology of [...TWO_WAY, ...OTHERS]) {
    const drawing = drawingOf(studyOf(topology));
    if (format === 'anynet' && OTHERS.includes(topology)) {
      expect(() => writeGraph(drawing, format)).toThrow('An anynet file cannot hold');
      continue;
    }
    const back = read(writeGraph(drawing, format));
    expect(networkOf(back)).toEqual(networkOf(drawing));
    if (format === 'dot' || format === 'graphml')
      expect(back.routers).toMatchObject(
        drawing.routers.map(({ x, y }) => ({ x: expect.closeTo(x), y: expect.closeTo(y) })),
      );
  }
});

/** A path of three routers, whose second link takes five cycles. */
const PATH = networkOf(
  drawingOf(
    studyOf({
      kind: 'graph',
      links: [
        [0, 1],
        [1, 2, 5],
      ],
    }),
  ),
);

test.for([
  '/* made by hand */\ngraph "a net" { r10 -- r9 [latency=5]; r9 -- r2 }',
  'strict graph { node [shape=box]; a -- b; b -- a; subgraph s { edge [Latency="5"]; b -- c } }',
  'digraph { a -> b -> a; edge [latency=5]; b -> c [dir=both] }',
  'graph { b [label="<b>"]; a; c; }'
    .replace('b [', 'a; b [')
    .replace('}', 'b -- { a }; b:e -- c:w [latency=5] }'),
  `<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
    <key id="d0" for="edge" attr.name="latency"><default>5</default></key>
    <graph edgedefault="undirected"><node id="n0"/><node id="n1"/><node id="n2"/>
    <edge source="n0" target="n1"><data key="d0">1.0</data></edge><edge source="n2" target="n1"/></graph></graphml>`,
  '0,1\n1,2,5\n',
  '# edges\n1 2\n2 1\n2 3 5\n3 2 5',
  'My network;;\n\nTarget;Source;Latency\n1;0;1\n"2";1;5,0\n;;\n',
  'from\tto\tlatency\ncore\tcache\t1\ncache\tmemory\t5',
  'router 0 node 0 router 1\nrouter 1 node 1 router 2 5\nrouter 2 node 2 router 1 5',
])('%j is the path', (text) => expect(networkOf(read(text))).toEqual(PATH));

test('a count of terminals is honoured', () => {
  expect(
    read('graph { a [terminals=2]; b [terminals=0]; a -- b -- c }').terminals.map(
      ({ injectionRouter }) => injectionRouter,
    ),
  ).toEqual([0, 0, 2]);
});

test.for([
  ['graph {\n a -- b;\n a -- -- c }', 'net:3: This is not valid DOT.'],
  ['graph {\n a -- a }', 'net:2: "a" is joined to itself.'],
  ['graph {\n a -- b [latency=1.5] }', 'net:2: The latency "1.5" must be a whole number'],
  ['graph { t [kind=terminal]; t -- a; t -- b }', 'Terminal "t" must have one channel'],
  ['graph {}', 'It has no routers.'],
  ['<graphml>\n<graph></graphml>', 'net:2: This is not valid XML.'],
  [
    '<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>',
    'An edge names "b"',
  ],
  ['<html></html>', 'It must have one <graph>'],
  ['from,to,weight\n0,1,2', 'net:1: "weight" is not a column'],
  ['0,1\n0,1', 'net:2: The link from 0 to 1 is listed twice.'],
  ['0,1\n2', 'net:2: A link needs two ends.'],
  ['0,1,1.000', 'The latency "1.000"'],
  ['left,right\na,b', 'starts with the header "from,to"'],
  ['', 'Expected DOT, GraphML, anynet, or a list of links.'],
])('%j is refused', ([text, message]) => expect(() => read(text)).toThrow(message));
