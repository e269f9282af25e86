/** The editor's operations. Each returns a new sketch and leaves the old one as it was. */
import type { Position, Terminal } from '../topology/model';
import type { Sketch, SketchChannel, SketchRouter } from '../topology/sketch';
import { endsOf, linkOf, type Selection } from './selection';

export type Direction = 'both' | 'forward' | 'backward';

/** The commonest value, so that a new part is like those around it. */
function usual(values: readonly number[]): number {
  const groups = [...Map.groupBy(values, (value) => value).values()];
  return groups.sort((left, right) => right.length - left.length)[0]?.[0] ?? 1;
}

export function addTerminal(sketch: Sketch, router: number): Sketch {
  const latency = usual(sketch.terminals.map((terminal) => terminal.latency));
  const terminal = { injectionRouter: router, ejectionRouter: router, latency };
  return { ...sketch, terminals: [...sketch.terminals, terminal] };
}

/** It comes with one terminal. */
export function addRouter(sketch: Sketch, { x, y }: Position): Sketch {
  const routers = [...sketch.routers, { x, y, isPlaced: true, isFailed: false }];
  return addTerminal({ ...sketch, routers }, routers.length - 1);
}

/** Adds whichever of the two channels is missing. */
export function connect(sketch: Sketch, first: number, second: number): Sketch {
  const latency = usual(sketch.channels.map((channel) => channel.latency));
  const width = usual(sketch.channels.map((channel) => channel.width));
  const missing = [
    { from: first, to: second },
    { from: second, to: first },
  ].filter(
    ({ from, to }) =>
      from !== to && !sketch.channels.some((channel) => channel.from === from && channel.to === to),
  );
  const added = missing.map((ends) => ({ ...ends, latency, width, isFailed: false }));
  return { ...sketch, channels: [...sketch.channels, ...added] };
}

export function changeRouters(
  sketch: Sketch,
  routers: readonly number[],
  change: (router: SketchRouter) => Partial<SketchRouter>,
): Sketch {
  const chosen = new Set(routers);
  return {
    ...sketch,
    routers: sketch.routers.map((router, id) =>
      chosen.has(id) ? { ...router, ...change(router) } : router,
    ),
  };
}

export function move(sketch: Sketch, routers: readonly number[], by: Position): Sketch {
  return changeRouters(sketch, routers, ({ x, y }) => ({
    x: x + by.x,
    y: y + by.y,
    isPlaced: true,
  }));
}

export function changeLinks(
  sketch: Sketch,
  links: readonly number[],
  change: Partial<Pick<SketchChannel, 'latency' | 'width' | 'isFailed'>>,
): Sketch {
  const chosen = new Set(links);
  return {
    ...sketch,
    channels: sketch.channels.map((channel) =>
      chosen.has(linkOf(channel)) ? { ...channel, ...change } : channel,
    ),
  };
}

export function changeTerminals(
  sketch: Sketch,
  terminals: readonly number[],
  change: Partial<Terminal>,
): Sketch {
  const chosen = new Set(terminals);
  return {
    ...sketch,
    terminals: sketch.terminals.map((terminal, id) =>
      chosen.has(id) ? { ...terminal, ...change } : terminal,
    ),
  };
}

/** Forward is from the router with the lower number. */
export function setDirection(
  sketch: Sketch,
  links: readonly number[],
  direction: Direction,
): Sketch {
  const byLink = Map.groupBy(sketch.channels, linkOf);
  const isWanted = ({ from, to }: SketchChannel): boolean =>
    direction === 'both' || from < to === (direction === 'forward');
  const added = links.flatMap((link) => {
    const present = byLink.get(link) ?? [];
    return present
      .map((channel) => ({ ...channel, from: channel.to, to: channel.from }))
      .filter((reverse) => isWanted(reverse) && !present.some(({ from }) => from === reverse.from));
  });
  const chosen = new Set(links);
  const kept = sketch.channels.filter(
    (channel) => !chosen.has(linkOf(channel)) || isWanted(channel),
  );
  return { ...sketch, channels: [...kept, ...added] };
}

/** The routers listed, numbered anew, with the channels among them and their terminals. */
export function extract(sketch: Sketch, routers: readonly number[]): Sketch {
  const ids = new Map(routers.map((router, id) => [router, id]));
  return renumber(
    {
      routers: routers.map((router) => sketch.routers[router]),
      channels: sketch.channels.filter(({ from, to }) => ids.has(from) && ids.has(to)),
      terminals: sketch.terminals.filter(
        ({ injectionRouter, ejectionRouter }) =>
          ids.has(injectionRouter) && ids.has(ejectionRouter),
      ),
    },
    (router) => ids.get(router)!,
  );
}

function renumber(sketch: Sketch, idOf: (router: number) => number): Sketch {
  return {
    routers: sketch.routers,
    channels: sketch.channels.map((channel) => ({
      ...channel,
      from: idOf(channel.from),
      to: idOf(channel.to),
    })),
    terminals: sketch.terminals.map(({ injectionRouter, ejectionRouter, latency }) => ({
      injectionRouter: idOf(injectionRouter),
      ejectionRouter: idOf(ejectionRouter),
      latency,
    })),
  };
}

/** A router takes its channels and terminals with it, and later numbers close up. */
export function remove(sketch: Sketch, selection: Selection): Sketch {
  const [routers, links, terminals] = [selection.routers, selection.links, selection.terminals].map(
    (ids) => new Set(ids),
  );
  return extract(
    {
      routers: sketch.routers,
      channels: sketch.channels.filter((channel) => !links.has(linkOf(channel))),
      terminals: sketch.terminals.filter((_, terminal) => !terminals.has(terminal)),
    },
    [...sketch.routers.keys()].filter((router) => !routers.has(router)),
  );
}

/** The part's routers follow the sketch's. */
export function paste(sketch: Sketch, part: Sketch, by: Position): Sketch {
  const moved = move(part, [...part.routers.keys()], by);
  const { channels, terminals } = renumber(part, (router) => router + sketch.routers.length);
  return {
    routers: [...sketch.routers, ...moved.routers],
    channels: [...sketch.channels, ...channels],
    terminals: [...sketch.terminals, ...terminals],
  };
}

/** A second terminal beside each one listed, and one more parallel channel on each link. */
export function duplicateInPlace(sketch: Sketch, { links, terminals }: Selection): Sketch {
  const chosen = new Set(links);
  return {
    ...sketch,
    channels: sketch.channels.map((channel) =>
      chosen.has(linkOf(channel)) ? { ...channel, width: channel.width + 1 } : channel,
    ),
    terminals: [...sketch.terminals, ...terminals.map((terminal) => sketch.terminals[terminal])],
  };
}

/** Drops from a selection what the sketch does not have. */
export function within(sketch: Sketch, { routers, links, terminals }: Selection): Selection {
  const existing = new Set(links.length > 0 ? sketch.channels.map(linkOf) : []);
  return {
    routers: routers.filter((router) => router < sketch.routers.length),
    links: links.filter((link) => existing.has(link)),
    terminals: terminals.filter((terminal) => terminal < sketch.terminals.length),
  };
}

/** The routers listed and the links among them. */
export function selectAmong(sketch: Sketch, routers: number[]): Selection {
  const chosen = new Set(routers);
  const links = [...new Set(sketch.channels.map(linkOf))].filter((link) =>
    endsOf(link).every((router) => chosen.has(router)),
  );
  return { routers, links, terminals: [] };
}
