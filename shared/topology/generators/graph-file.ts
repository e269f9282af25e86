import { fileSetting } from '../../common/settings';
import { readGraph } from '../files/registry';
import { defineTopology } from '../generator';
import { buildGraph } from '../graph';

export const graphFile = defineTopology({
  kind: 'graph-file',
  title: 'Graph file',
  description: 'Any graph, from a DOT, GraphML or anynet file, or a CSV list of links.',
  defaultRouting: 'up-down',
  settings: { file: fileSetting('The graph. Its format is told from its contents.') },
  create: ({ file }, files) => buildGraph(readGraph(files[file], file)),
});
