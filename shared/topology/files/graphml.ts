import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../../common/input-error';
import { withOneKindOfEdge, type AttributedGraph, type Attributes } from './attributed-graph';

/** Attributes begin with @, and children are in lists by their tag. */
interface Element {
  [attribute: `@${string}`]: string | undefined;
  '#text'?: string;
}

const KEYS = [
  ['node', 'kind', 'string'],
  ['node', 'x', 'double'],
  ['node', 'y', 'double'],
  ['edge', 'latency', 'int'],
  ['edge', 'width', 'int'],
];

function childrenOf(element: Element | undefined, tag: string): Element[] {
  return (element as Record<string, Element[]> | undefined)?.[tag] ?? [];
}

function parseRoot(text: string, file: string): Element | undefined {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new InputError(`This is not valid XML. ${verdict.err.msg}`, {
      file,
      line: verdict.err.line,
    });
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    parseTagValue: false,
    // Names are only compared, and an entity can expand without bound.
    processEntities: false,
    alwaysCreateTextNode: true,
    isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  try {
    return childrenOf(parser.parse(text) as Element, 'graphml')[0];
  } catch (error) {
    throw new InputError(`This XML cannot be read. ${messageOf(error)}`, { file });
  }
}

export function readGraphMl(text: string, file: string): AttributedGraph {
  const root = parseRoot(text, file);
  const graphs = childrenOf(root, 'graph');
  const [graph] = graphs;
  const isNested = childrenOf(graph, 'node').some((node) => childrenOf(node, 'graph').length > 0);
  if (graphs.length !== 1 || isNested || childrenOf(graph, 'hyperedge').length > 0) {
    throw new InputError('It must have one <graph>, with no nested graph or hyperedge.', { file });
  }
  const keys = childrenOf(root, 'key');
  const names = new Map(
    keys.map((key) => [key['@id'], (key['@attr.name'] ?? key['@id'] ?? '').toLowerCase()]),
  );
  const attributesOf = (element: Element, tag: string): Attributes => {
    const defaults = keys
      .filter((key) => [tag, 'all', undefined].includes(key['@for']))
      .flatMap((key) =>
        childrenOf(key, 'default').map((value) => ({ ...value, '@key': key['@id'] })),
      );
    return new Map(
      [...defaults, ...childrenOf(element, 'data')].map((data: Element) => [
        names.get(data['@key']) ?? data['@key']?.toLowerCase() ?? '',
        data['#text'] ?? '',
      ]),
    );
  };
  const nodes = new Map(
    childrenOf(graph, 'node').map((node) => [node['@id'] ?? '', attributesOf(node, 'node')]),
  );
  const edges = childrenOf(graph, 'edge').map((edge) => {
    const [from, to] = [edge['@source'] ?? '', edge['@target'] ?? ''];
    const stray = [from, to].find((name) => !nodes.has(name));
    if (stray !== undefined)
      throw new InputError(`An edge names "${stray}", which is not a <node>.`, { file });
    const directed = edge['@directed'] ?? String(graph['@edgedefault'] === 'directed');
    const isDirected = directed === 'true' || directed === '1';
    return { from, to, isDirected, attributes: attributesOf(edge, 'edge') };
  });
  return { nodes, edges };
}

/** Names and values are numbers or plain words, so none needs escaping. */
export function writeGraphMl(mixed: AttributedGraph): string {
  const { nodes, edges } = withOneKindOfEdge(mixed);
  const data = (attributes: Attributes): string =>
    [...attributes].map(([name, value]) => `<data key="${name}">${value}</data>`).join('');
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...KEYS.map(
      ([owner, name, type]) =>
        `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`,
    ),
    `  <graph edgedefault="${edges[0]?.isDirected ? 'directed' : 'undirected'}">`,
    ...[...nodes].map(([name, attributes]) => `    <node id="${name}">${data(attributes)}</node>`),
    ...edges.map(
      ({ from, to, attributes }) =>
        `    <edge source="${from}" target="${to}">${data(attributes)}</edge>`,
    ),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}
