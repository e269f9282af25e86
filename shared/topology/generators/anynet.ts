import { fileSetting } from '../../common/settings';
import { parseAnynet } from '../files/anynet';
import { defineTopology } from '../generator';
import { buildGraph } from '../graph';

export const anynet = defineTopology({
  kind: 'anynet',
  title: 'Anynet file',
  description: "Any graph, from a file in BookSim's anynet format.",
  defaultRouting: 'up-down',
  settings: { file: fileSetting('The list of routers, nodes and links.') },
  create: ({ file }, files) => buildGraph(parseAnynet(files[file], file)),
});
