import { InputError, type Place } from '../../common/input-error';
import type { Sketch } from '../sketch';
import { MAX_LATENCY } from '../generator';
import type { Graph } from '../graph';

interface Mention {
  type: 'router' | 'node';
  id: number;
  latency?: number;
}

const WHOLE_NUMBER = /^\d+$/;

/** A line is `router 0` or `node 0`, then its neighbours, each with an optional latency. */
function readMentions(words: string[], place: Place): Mention[] {
  const mentions: Mention[] = [];
  for (let index = 0; index < words.length;) {
    const type = words[index++].toLowerCase();
    if (type !== 'router' && type !== 'node') {
      throw new InputError(`Expected "router" or "node" but found "${words[index - 1]}".`, place);
    }
    const id = words[index++] ?? '';
    if (!WHOLE_NUMBER.test(id)) {
      throw new InputError(`"${type}" must be followed by a whole number.`, place);
    }
    const hasLatency = mentions.length > 0 && WHOLE_NUMBER.test(words[index] ?? '');
    const latency = hasLatency ? Number(words[index++]) : undefined;
    if (latency !== undefined && latency > MAX_LATENCY) {
      throw new InputError(`The latency ${latency} is over the limit of ${MAX_LATENCY}.`, place);
    }
    mentions.push({ type, id: Number(id), latency });
  }
  return mentions;
}

function ascending(ids: Iterable<number>): number[] {
  return [...ids].sort((left, right) => left - right);
}

/**
 * Reads BookSim's anynet format. A link works both ways, but its latency holds only for the
 * direction listed; the way back takes one cycle unless it is listed too. Gaps in the numbering
 * close up.
 */
export function parseAnynet(text: string, file: string): Graph {
  const latenciesFrom = new Map<number, Map<number, number>>();
  const nodes = new Map<number, { router: number; latency: number }>();
  const linksOf = (router: number): Map<number, number> => {
    const links = latenciesFrom.get(router) ?? new Map<number, number>();
    latenciesFrom.set(router, links);
    return links;
  };

  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const place = { file, line: index + 1 };
    const words = line.replace(/(\/\/|#).*/, '').match(/\S+/g);
    if (!words) continue;
    const [head, ...neighbours] = readMentions(words, place);
    if (head.type === 'router') linksOf(head.id);
    for (const { type, id, latency = 1 } of neighbours) {
      if (head.type === 'router' && type === 'router') {
        if (id === head.id) throw new InputError(`Router ${id} is joined to itself.`, place);
        linksOf(head.id).set(id, latency);
        if (!linksOf(id).has(head.id)) linksOf(id).set(head.id, 1);
      } else if (head.type === type) {
        throw new InputError('A node can be joined to a router only.', place);
      } else {
        const [node, router] = type === 'node' ? [id, head.id] : [head.id, id];
        if ((nodes.get(node)?.router ?? router) !== router) {
          throw new InputError(`Node ${node} is already on another router.`, place);
        }
        linksOf(router);
        nodes.set(node, { router, latency });
      }
    }
  }
  if (nodes.size === 0) {
    throw new InputError('It has no nodes. Add some, as in "router 0 node 0".', { file });
  }

  const routers = ascending(latenciesFrom.keys());
  const numberOf = new Map(routers.map((router, position) => [router, position]));
  return {
    routerCount: routers.length,
    channels: routers.flatMap((router, from) =>
      ascending(linksOf(router).keys()).map((other) => ({
        from,
        to: numberOf.get(other)!,
        latency: linksOf(router).get(other)!,
      })),
    ),
    terminals: ascending(nodes.keys()).map((node) => {
      const { router, latency } = nodes.get(node)!;
      return { router: numberOf.get(router)!, latency };
    }),
  };
}

export function writeAnynet({ routers, channels, terminals }: Sketch): string {
  const ends = new Set(channels.map(({ from, to }) => `${from} ${to}`));
  const refuse = (what: string): never => {
    throw new InputError(`An anynet file cannot hold ${what}. Export DOT, GraphML or CSV instead.`);
  };
  if (channels.some(({ from, to }) => !ends.has(`${to} ${from}`))) refuse('one-way links');
  if (ends.size < channels.length || channels.some(({ width }) => width > 1))
    refuse('parallel channels');
  const lines = routers.map((_, router) => `router ${router}`);
  const timed = (latency: number): string => (latency === 1 ? '' : ` ${latency}`);
  for (const [node, { injectionRouter, ejectionRouter, latency }] of terminals.entries()) {
    if (injectionRouter !== ejectionRouter) refuse('a terminal on two routers');
    lines[injectionRouter] += ` node ${node}${timed(latency)}`;
  }
  for (const { from, to, latency } of channels) lines[from] += ` router ${to}${timed(latency)}`;
  return `${lines.join('\n')}\n`;
}
