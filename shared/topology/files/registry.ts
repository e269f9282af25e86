import { InputError } from '../../common/input-error';
import type { Sketch } from '../sketch';
import type { Graph } from '../graph';
import { parseAnynet, writeAnynet } from './anynet';
import { fromSketch, toGraph } from './attributed-graph';
import { readDot, writeDot } from './dot';
import { readGraphMl, writeGraphMl } from './graphml';
import { readLinkList, writeLinkList } from './link-list';

const WRITERS = {
  anynet: writeAnynet,
  dot: (sketch: Sketch): string => writeDot(fromSketch(sketch)),
  graphml: (sketch: Sketch): string => writeGraphMl(fromSketch(sketch)),
  csv: (sketch: Sketch): string => writeLinkList(fromSketch(sketch)),
};

/** Also the file's extension. */
export type GraphFormat = keyof typeof WRITERS;
export const GRAPH_FORMATS = Object.keys(WRITERS) as GraphFormat[];

export function formatOfGraph(text: string): GraphFormat {
  const start = text
    .slice(0, 20_000)
    .replace(/\/\*[^]*?\*\/|^[ \t]*(\/\/|#).*/gm, '')
    .trimStart();
  if (start.startsWith('<')) return 'graphml';
  if (/^(strict\s+)?(di)?graph\b[^{;,]*\{/i.test(start)) return 'dot';
  return /^(router|node)\s+\d/i.test(start) ? 'anynet' : 'csv';
}

export function readGraph(text: string, file: string): Graph {
  const format = formatOfGraph(text);
  if (format === 'anynet') return parseAnynet(text, file);
  const read = { dot: readDot, graphml: readGraphMl, csv: readLinkList }[format];
  return toGraph(read(text, file), file);
}

export function writeGraph(sketch: Sketch, format: GraphFormat): string {
  if (sketch.terminals.length === 0) throw new InputError('Add a terminal before you export.');
  return WRITERS[format](sketch);
}
