import {
  parse,
  type ClusterStatementASTNode,
  type EdgeTargetASTNode,
  type GraphASTNode,
} from '@ts-graphviz/ast';
import { InputError, messageOf } from '../../common/input-error';
import type { AttributedGraph, Attributes } from './attributed-graph';

function parseGraph(text: string, file: string): GraphASTNode {
  try {
    const limits = { maxInputSize: 0, maxASTNodes: 0 };
    return parse(text, limits).children.find((child) => child.type === 'Graph')!;
  } catch (error) {
    const { location } = ((error as Error).cause ?? {}) as {
      location?: { start: { line: number } };
    };
    throw new InputError(`This is not valid DOT. ${messageOf(error)}`, {
      file,
      line: location?.start.line,
    });
  }
}

function attributesOf(defaults: Attributes, children: readonly { type: string }[]): Attributes {
  const own = (children as ClusterStatementASTNode[]).flatMap((child): [string, string][] =>
    child.type === 'Attribute' ? [[child.key.value.toLowerCase(), child.value.value]] : [],
  );
  return new Map([...defaults, ...own]);
}

export function readDot(text: string, file: string): AttributedGraph {
  const { children, directed, strict } = parseGraph(text, file);
  const graph: AttributedGraph = { nodes: new Map(), edges: [] };
  const seen = new Map<string, Attributes>();
  const namesOf = (target: EdgeTargetASTNode): string[] =>
    (target.type === 'NodeRef' ? [target] : target.children).map(({ id }) => id.value);

  const join = (tail: string, head: string, attributes: Attributes, line?: number): void => {
    const key = JSON.stringify(directed ? [tail, head] : [tail, head].sort());
    if (strict && seen.has(key)) {
      for (const [name, value] of attributes) seen.get(key)!.set(name, value);
      return;
    }
    seen.set(key, attributes);
    const arrows = attributes.get('dir') ?? (directed ? 'forward' : 'none');
    const [from, to] = arrows === 'back' ? [head, tail] : [tail, head];
    const isDirected = arrows === 'forward' || arrows === 'back';
    graph.edges.push({ from, to, isDirected, attributes, line });
  };

  const visit = (
    statements: ClusterStatementASTNode[],
    outer: Record<'Node' | 'Edge', Attributes>,
  ): void => {
    const defaults = { ...outer };
    const mention = (name: string, own: readonly { type: string }[] = []): void =>
      void graph.nodes.set(name, attributesOf(graph.nodes.get(name) ?? defaults.Node, own));
    for (const statement of statements) {
      if (statement.type === 'Subgraph') visit(statement.children, defaults);
      if (statement.type === 'Node') mention(statement.id.value, statement.children);
      if (statement.type === 'AttributeList' && statement.kind !== 'Graph')
        defaults[statement.kind] = attributesOf(defaults[statement.kind], statement.children);
      if (statement.type !== 'Edge') continue;
      const groups = statement.targets.map(namesOf);
      for (const name of groups.flat()) mention(name);
      for (const [index, heads] of groups.slice(1).entries()) {
        for (const tail of groups[index]) {
          for (const head of heads) {
            const attributes = attributesOf(defaults.Edge, statement.children);
            join(tail, head, attributes, statement.location?.start.line);
          }
        }
      }
    }
  };
  visit(children, { Node: new Map(), Edge: new Map() });
  return graph;
}

/** Names and values are numbers or plain words, so none needs escaping. */
export function writeDot({ nodes, edges }: AttributedGraph): string {
  const isDirected = edges.some((edge) => edge.isDirected);
  const list = (attributes: Attributes): string =>
    [...attributes].map(([name, value]) => `${name}=${value}`).join(', ');
  return [
    `${isDirected ? 'digraph' : 'graph'} network {`,
    ...[...nodes].map(([name, attributes]) =>
      attributes.has('x')
        ? `  ${name} [pos="${attributes.get('x')},${attributes.get('y')}!"];`
        : `  ${name} [${list(attributes)}, shape=box];`,
    ),
    ...edges.map((edge) => {
      const arrows = isDirected && !edge.isDirected ? ', dir=both' : '';
      return `  ${edge.from} ${isDirected ? '->' : '--'} ${edge.to} [${list(edge.attributes)}${arrows}];`;
    }),
    '}\n',
  ].join('\n');
}
