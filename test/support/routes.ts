import { range } from '../../shared/common/numbers';
import { Candidate, DELIVER } from '../../shared/routing/candidates';
import { STATE_SLOTS } from '../../shared/routing/hop';
import { loadRouting, routings } from '../../shared/routing/registry';
import { Relation } from '../../shared/routing/relation';
import { buildLattice } from '../../shared/topology/lattice';

const lattice =
  (rows) =>
  (...size) =>
    buildLattice(rows, { size, concentration: 1, channelLatency: 1, terminalLatency: 1 });

export const mesh = lattice('line');
export const torus = lattice('ring');
export const oneWay = lattice('one-way-ring');
export const completeRows = lattice('complete');

/** Whether a graph, as a map from each node to the set of its successors, has a cycle. */
function hasCycle(successors) {
  for (let size = -1; size !== successors.size;) {
    size = successors.size;
    for (const [node, next] of successors)
      if (![...next].some((other) => successors.has(other))) successors.delete(node);
  }
  return successors.size > 0;
}

/** Everything that a built-in routing allows. `vcs` is one count, or one for each dimension. */
export class Routes {
  script = [];
  position = 0;

  constructor(topology, routing, vcs, trafficClass = 0) {
    const settings = routings
      .schema()
      .parse(typeof routing === 'string' ? { kind: routing } : routing);
    const choose = (count) => (this.script[this.position++] ??= { taken: 0, count }).taken;
    this.topology = topology;
    this.relation = new Relation(loadRouting(settings, {}), topology, vcs, { choose });
    this.relation.hop.trafficClass = trafficClass;
    this.channels = new Map(
      topology.channels.map((channel) => [
        `${channel.from} ${channel.fromPort}`,
        { ...channel, ranges: this.relation.classRanges(vcs[channel.dimension] ?? vcs) },
      ]),
    );
  }

  start(router) {
    return { router, inputPort: -1, heading: -1, vcClass: -1, state: Array(STATE_SLOTS).fill(0) };
  }

  /** The places that a head can go to next, over all random choices. */
  moves({ router, inputPort, heading, vcClass, state }, destination) {
    const { hop, buffer } = this.relation;
    const moves = [];
    const script = (this.script = []);
    Object.assign(hop, { router, inputPort, heading, vcClass });
    Object.assign(hop, { destination, destinationRouter: destination });
    do {
      this.position = 0;
      buffer.state.set(state);
      this.relation.evaluate();
      for (const index of range(buffer.count)) {
        const record = buffer.records.subarray(index * Candidate.Size);
        if (record[Candidate.Port] === DELIVER) continue;
        const link = `${router} ${record[Candidate.Port]}`;
        const channel = this.channels.get(link);
        const { first, count } = channel.ranges[record[Candidate.VcClass]];
        const nextState = [...record.subarray(Candidate.State, Candidate.State + STATE_SLOTS)];
        moves.push({
          key: `${link} ${record[Candidate.VcClass]} ${nextState}`,
          router: channel.to,
          inputPort: channel.toPort,
          heading: channel.fromPort,
          vcClass: record[Candidate.VcClass],
          state: nextState,
          priority: record[Candidate.Priority],
          isEscape: record[Candidate.IsEscape] === 1,
          vcs: range(count).map((offset) => first + offset),
          buffers: range(count).map((offset) => `${link} ${first + offset}`),
        });
      }
      while (script.length > 0 && ++script.at(-1).taken === script.at(-1).count) script.pop();
    } while (script.length > 0);
    return moves;
  }

  firstMoves(source, destination) {
    return this.moves(this.start(source), destination);
  }

  /** Every route, as a list of moves. */
  between(source, destination) {
    const onward = (place) =>
      place.router === destination
        ? [[]]
        : this.moves(place, destination).flatMap((move) =>
            onward(move).map((rest) => [move, ...rest]),
          );
    return onward(this.start(source));
  }

  /** The distinct routes as compass letters, such as EEN, in alphabetical order. */
  paths(source, destination) {
    const spell = (route) => route.map(({ heading }) => 'EWNSUD'[heading]).join('');
    return [...new Set(this.between(source, destination).map(spell))].sort();
  }

  /** For each destination, every reachable place with its moves. A stranded packet throws. */
  explore() {
    const routers = range(this.topology.routerCount);
    return (this.explored ??= routers.map((destination) => {
      const places = new Map(routers.map((source) => [`source ${source}`, this.start(source)]));
      for (const place of places.values()) {
        place.moves = this.moves(place, destination);
        for (const move of place.moves) if (!places.has(move.key)) places.set(move.key, move);
      }
      return places;
    }));
  }

  /** No packet is stranded, and none can go round for ever. */
  deliversAll() {
    return this.explore().every((places) => {
      const edges = [...places].map(([key, { moves }]) => [
        key,
        new Set(moves.map((move) => move.key)),
      ]);
      return !hasCycle(new Map(edges));
    });
  }

  isMinimal() {
    const { network } = this.relation.hop;
    return this.explore().every((places, destination) =>
      [...places.values()].every(({ router, moves }) =>
        moves.every(({ heading }) => network.isMinimal(router, heading, destination)),
      ),
    );
  }

  /** Whether buffers can wait in a cycle, if a head at a place waits for `awaited` moves. */
  hasCycleOf(awaited) {
    const successors = new Map();
    for (const places of this.explore()) {
      for (const place of places.values()) {
        const wanted = awaited(place, places).flatMap(({ buffers }) => buffers);
        for (const held of place.buffers ?? []) {
          if (!successors.has(held)) successors.set(held, new Set());
          for (const buffer of wanted) successors.get(held).add(buffer);
        }
      }
    }
    return hasCycle(successors);
  }

  hasDependencyCycle() {
    return this.hasCycleOf(({ moves }) => moves);
  }

  /** Duato's condition. A worm also depends on the escapes beyond its next, adaptive hops. */
  hasSoundEscape({ isWormhole }) {
    const isConnected = this.explore().every((places) =>
      [...places.values()].every(
        ({ heading, moves }) => heading < 0 || !moves.length || moves.some((move) => move.isEscape),
      ),
    );
    const escapesFrom = (start, places) => {
      const reached = new Set([start]);
      for (const { moves } of isWormhole ? reached : [])
        for (const move of moves) if (!move.isEscape) reached.add(places.get(move.key));
      return [...reached].flatMap(({ moves }) => moves.filter(({ isEscape }) => isEscape));
    };
    return isConnected && !this.hasCycleOf(escapesFrom);
  }
}
