import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { range } from '../common/numbers';
import type { Position, Topology } from '../topology/model';

/** The library's forces are tuned to links of about this length. */
const UNIT = 30;
const MOST_TICKS = 300;
const LEAST_TICKS = 30;
const ROUTER_TICKS = 400_000;

/** Links pull and routers push. The library's start and its seed are fixed, so the result is too. */
export function layOutByForces({ routerCount, channels }: Topology, beat: () => void): Position[] {
  const nodes = range(routerCount).map((): Partial<Position> => ({}));
  const links = channels.map(({ from, to }) => ({ source: from, target: to }));
  const ticks = Math.max(LEAST_TICKS, Math.min(MOST_TICKS, ROUTER_TICKS / routerCount));
  const simulation = forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force('links', forceLink(links).distance(1.4 * UNIT))
    .force('push', forceManyBody().strength(-160))
    .force('room', forceCollide(0.55 * UNIT))
    .force('x', forceX().strength(0.02))
    .force('y', forceY().strength(0.02));
  for (let tick = 0; tick < ticks; tick++) {
    simulation.tick();
    beat();
  }
  return nodes.map(({ x = 0, y = 0 }) => ({ x: x / UNIT, y: y / UNIT }));
}
