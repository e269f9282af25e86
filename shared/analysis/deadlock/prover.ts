import { range } from '../../common/numbers';
import { grantsOnlyEmptyVcs } from '../../design/replication';
import { replayBlocks, type BlockedPacket } from '../../engine/runs/replay';
import { STATE_SLOTS } from '../../routing/hop';
import { demandOf } from '../demand';
import { Explorer } from '../explorer';
import { MulticastDependencies } from '../multicast/dependencies';
import { RoutingSurvey, type RoutingReport } from '../routing-survey';
import { findPath, keep, State, type StateGraph } from '../state-graph';
import type { Subject } from '../subject';
import { DependencyGraph } from './dependency-graph';
import { findSuspects } from './escape-proof';
import { Resources } from './resources';
import { scopeOf, type Scope } from './scope';
import { closeRing, findRing, listOccupants, type Occupant } from './witness';

/** One step of a cycle: some VCs of a channel, or a terminal that must reply before it takes more. */
export type CycleStep =
  { channel: number; from: number; to: number; vcs: number[] } | { terminal: number };

export interface DeadlockReport {
  verdict: 'free' | 'deadlock' | 'unproven';
  reason: string;
  /** Each step may wait for the next. Null if the verdict is free, or rests on no cycle. */
  cycle: CycleStep[] | null;
  /** With the verdict deadlock: packets that block each other when the engine is given them. */
  witness: (BlockedPacket & { path: number[] })[] | null;
}

/** Graphs are kept for the later steps until they have this many states in all. */
const MAX_KEPT_STATES = 6_000_000;
const REQUEST = 0;
const REPLY = 1;

class Prover {
  private readonly subject: Subject;
  private readonly explorer: Explorer;
  private readonly resources: Resources;
  readonly scope: Scope;
  private readonly multicast: MulticastDependencies;
  private readonly isConservative: boolean;
  private readonly firstEjection: number;
  /** Its vertices are the resources, the terminals, and the classes of their VCs that multicast paths hold. */
  private readonly dependencies: DependencyGraph;
  private graphs: StateGraph[] | null = [];
  /** For each kept graph, the terminals behind each source state. */
  private readonly sources = new Map<StateGraph, number[][]>();

  constructor(subject: Subject) {
    this.subject = subject;
    this.explorer = new Explorer(subject);
    this.multicast = new MulticastDependencies(subject);

    const casting = this.multicast.relation;
    this.isConservative = grantsOnlyEmptyVcs(subject.design, this.explorer.relation, casting);
    this.scope = scopeOf(subject.experiment, this.isConservative);
    this.resources = new Resources(subject, this.explorer.relation, casting);
    this.firstEjection = this.resources.all.length + subject.topology.terminals.length;
    this.dependencies = new DependencyGraph(
      this.firstEjection + subject.topology.routerCount * (casting?.ejectionClasses ?? 0),
    );
  }

  explore(): RoutingReport {
    const { subject, explorer, resources, dependencies } = this;
    const { terminals } = subject.topology;
    const { replies, pairs } = subject.settings;
    const survey = new RoutingSurvey(subject, explorer);
    const demand = pairs === 'workload' ? demandOf(subject) : null;
    const sends = (source: number, destination: number, trafficClass: number): boolean =>
      !demand ||
      demand[trafficClass]?.[destination * terminals.length + source] > 0 ||
      (replies && trafficClass === REPLY && sends(destination, source, REQUEST));
    let keptStates = 0;
    for (const trafficClass of range(Math.max(subject.workload.classes.length, replies ? 2 : 1))) {
      for (const destination of subject.liveTerminals) {
        const senders = subject.liveTerminals.filter((source) =>
          sends(source, destination, trafficClass),
        );
        const byRouter = Map.groupBy(senders, (source) => terminals[source].injectionRouter);
        const sources = [...byRouter.values()];
        const graph = explorer.explore(destination, trafficClass, [...byRouter.keys()]);
        survey.add(graph, sources);
        if (!(this.scope.waits[trafficClass] ?? this.scope.waits[0])) continue;
        dependencies.add(
          graph,
          resources,
          replies && trafficClass === REQUEST ? resources.all.length + destination : null,
        );
        for (const [state, group] of replies && trafficClass === REPLY ? sources.entries() : []) {
          for (const terminal of group)
            dependencies.addWaits(resources.all.length + terminal, graph, state, resources, null);
        }
        keptStates += graph.stateCount;
        if (keptStates > MAX_KEPT_STATES) this.graphs = null;
        if (!this.graphs) continue;
        this.graphs.push(keep(graph));
        this.sources.set(this.graphs.at(-1)!, sources);
      }
    }
    if (this.scope.waits.includes(true) || this.multicast.relation?.algorithm.isPath)
      this.multicast.addTo(dependencies, resources, this.firstEjection);
    return survey.report();
  }

  judge({ deliversEveryPair }: RoutingReport): DeadlockReport {
    const { subject, resources, graphs } = this;
    const { beat, settings } = subject;
    const { skipFullVcs } = subject.experiment.router;
    const { grantsEmptyVcs, hasWorms, waits, canReplay } = this.scope;
    const cycle = this.dependencies.shortestCycle(beat);
    const free = (reason: string): DeadlockReport =>
      deliversEveryPair
        ? { verdict: 'free', reason, cycle: null, witness: null }
        : {
            verdict: 'unproven',
            reason: 'Some packets are never delivered, and may block others.',
            cycle: null,
            witness: null,
          };
    if (subject.experiment.multicast.kind !== 'unicasts') {
      const reason = this.multicastObstacle(cycle);
      return reason === null
        ? free('Unicasts and multicasts together have no cycle of dependencies.')
        : { verdict: 'unproven', reason, cycle: cycle && this.describe(cycle), witness: null };
    }
    if (!waits.includes(true)) return free('No packet waits while it holds a channel.');
    if (!cycle) return free('The channel dependencies have no cycle.');
    const unproven = (reason: string): DeadlockReport => ({
      verdict: 'unproven',
      reason,
      cycle: this.describe(cycle),
      witness: null,
    });
    if (!graphs)
      return unproven(
        'The dependencies have a cycle, and there are too many states to look further.',
      );

    const fillable = findSuspects(graphs, resources, false, beat);
    if (
      grantsEmptyVcs &&
      !settings.replies &&
      !fillable.includes(1) &&
      !(hasWorms && findSuspects(graphs, resources, true, beat).includes(1))
    ) {
      return free(
        "The dependencies have cycles, but every packet has an escape from them, by Duato's condition.",
      );
    }

    if (!canReplay)
      return unproven(
        'The dependencies have a cycle that no escape breaks. Whether packets can block on it with these mechanisms is outside the prover.',
      );
    const blockers = listOccupants(graphs, resources, fillable, beat);
    const ring =
      findRing(
        blockers.map((list) => list.filter(({ wanted }) => wanted.length === 1)),
        beat,
      ) ?? findRing(blockers, beat);
    const filled = ring && this.confirm(ring, closeRing(ring, blockers), true);
    if (filled) return filled;
    if (!grantsEmptyVcs && !skipFullVcs) {
      const anyRing = findRing(
        listOccupants(graphs, resources, new Uint8Array(resources.all.length).fill(1), beat),
        beat,
      );
      const committed = anyRing && this.confirm(anyRing, anyRing, false);
      if (committed) return committed;
    }
    return unproven(
      settings.replies
        ? 'With replies the dependencies have a cycle.'
        : 'The dependencies have a cycle that no escape breaks, but no set of short packets was found that blocks on it.',
    );
  }

  /** A packet that ends at a router may take any of the terminal's VCs, so one class of them must get free. */
  private multicastObstacle(cycle: readonly number[] | null): string | null {
    const { multicast, resources, subject, firstEjection } = this;
    const classes = multicast.relation?.ejectionClasses ?? 0;
    const terminalVcsAfter = (vertex: number): number[] =>
      vertex < resources.all.length
        ? range(classes).map(
            (own) =>
              firstEjection +
              subject.topology.channels[resources.all[vertex].channel].to * classes +
              own,
          )
        : [];
    const obstacle = multicast.obstacle(this.isConservative);
    if (obstacle !== null) return obstacle;
    if (cycle)
      return "The dependencies of unicasts and multicasts have a cycle. Both must keep to one order of channels, and paths to classes of the terminals' VCs.";
    return this.dependencies.drains(terminalVcsAfter, subject.beat)
      ? null
      : "Paths can hold all of a terminal's VCs while they wait for a packet that needs one.";
  }

  /** With `fillsEveryVc` false, each packet has instead been granted the next one's VC, which is free but full. */
  private confirm(
    ring: readonly Occupant[],
    occupants: readonly Occupant[],
    fillsEveryVc: boolean,
  ): DeadlockReport | null {
    const { explorer } = this;
    const witness = occupants.flatMap(({ resource, graph, state, outcome }) => {
      const { channel, first, count } = this.resources.all[resource];
      const path = findPath(graph, range(graph.sourceCount), (other) => other === state)!;
      const record = state * State.Size;
      const packet = {
        source: this.sources.get(graph)![path[0]][0],
        destination: graph.destination,
        trafficClass: graph.trafficClass,
        channel,
        vcClass: graph.states[record + State.VcClass],
        state: [
          ...graph.states.subarray(record + State.Memory, record + State.Memory + STATE_SLOTS),
        ],
        choices: explorer.scriptOf(graph, state, outcome),
        path: path.map((step) => explorer.routerOf(graph, step)),
      };
      return range(fillsEveryVc ? count : 1).map((index) => ({ ...packet, vc: first + index }));
    });
    if (!replayBlocks(this.subject.design, witness)) return null;
    const reason = fillsEveryVc
      ? `${witness.length} packets, each filling one buffer, block each other.`
      : `${witness.length} packets block each other once each is granted a VC that is free but still full. Conservative VC reuse prevents that.`;
    return {
      verdict: 'deadlock',
      reason,
      cycle: this.describe(ring.map(({ resource }) => resource)),
      witness,
    };
  }

  private describe(vertices: readonly number[]): CycleStep[] {
    const { all } = this.resources;
    return vertices.map((vertex) => {
      if (vertex >= this.firstEjection) {
        const router = Math.floor(
          (vertex - this.firstEjection) / this.multicast.relation!.ejectionClasses,
        );
        return {
          terminal: this.subject.topology.terminals.findIndex(
            ({ ejectionRouter }) => ejectionRouter === router,
          ),
        };
      }
      if (vertex >= all.length) return { terminal: vertex - all.length };
      const { channel, first, count } = all[vertex];
      const { from, to } = this.subject.topology.channels[channel];
      return { channel, from, to, vcs: range(count).map((index) => first + index) };
    });
  }
}

export function prove(subject: Subject): { routing: RoutingReport; deadlock: DeadlockReport } {
  const prover = new Prover(subject);
  const routing = prover.explore();
  const { outside, caveat } = prover.scope;
  const unproven = (reason: string): DeadlockReport => ({
    verdict: 'unproven',
    reason,
    cycle: null,
    witness: null,
  });
  if (outside !== null) return { routing, deadlock: unproven(outside) };
  const deadlock = prover.judge(routing);
  if (deadlock.verdict !== 'free')
    return { routing, deadlock: { ...deadlock, reason: deadlock.reason + caveat } };
  const isTransient = subject.experiment.faults.atCycle > 0 && subject.isChannelFailed.includes(1);
  return {
    routing,
    deadlock: isTransient
      ? unproven(
          'It is free once the faults have happened. Packets that are under way then are outside the prover.',
        )
      : deadlock,
  };
}
