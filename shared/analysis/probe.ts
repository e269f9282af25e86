import { InputError, type Problem } from '../common/input-error';
import { Candidate, DELIVER } from '../routing/candidates';
import { STATE_SLOTS } from '../routing/hop';
import { Relation } from '../routing/relation';
import { tabulatePorts } from '../topology/ports';
import { Enumerator } from './enumerator';
import { Explorer } from './explorer';
import { channelOf, sortStates } from './state-graph';
import type { Subject } from './subject';
import { PairLoads } from './throughput/pair-loads';

/** Terminals. */
export interface Pair {
  source: number;
  destination: number;
}

export interface ProbeCandidate {
  /** These three are null for delivery. */
  port: number | null;
  channel: number | null;
  router: number | null;
  vcClass: number;
  priority: number;
  isEscape: boolean;
  isFailed: boolean;
  state: number[];
}

/** One way in which the function's choices can fall. */
interface ProbeOutcome {
  choices: number[];
  probability: number;
  candidates: ProbeCandidate[];
  fault: Problem | null;
}

export interface ProbeHop {
  router: number;
  /** What the packet came with. The class is −1 at its source. */
  vcClass: number;
  state: number[];
  outcomes: ProbeOutcome[];
  /** Whether there are more outcomes than are listed. */
  hasMore: boolean;
}

/** Which outcome and which of its candidates a packet takes. */
export type ProbeStep = [outcome: number, candidate: number];

/** Every channel that a pair's packets may take. */
export interface Routes {
  /** With the share of the packets, if candidates are taken evenly; null where packets can loop. */
  channels: [channel: number, share: number | null][];
  strandedAt: number[];
}

const MOST_OUTCOMES = 256;

function checkPair({ topology, liveTerminals }: Subject, { source, destination }: Pair): void {
  for (const terminal of [source, destination]) {
    if (terminal >= topology.terminals.length) {
      throw new InputError(
        `There is no terminal ${terminal}. They are 0 to ${topology.terminals.length - 1}.`,
      );
    }
    if (!liveTerminals.includes(terminal))
      throw new InputError(`The router of terminal ${terminal} has failed.`);
  }
}

export function findRoutes(subject: Subject, pair: Pair): Routes {
  checkPair(subject, pair);
  const { channels, terminals } = subject.topology;
  const explorer = new Explorer(subject);
  const graph = explorer.explore(pair.destination, 0, [terminals[pair.source].injectionRouter]);
  const shares = new Map<number, number | null>();
  const strandedAt = new Set<number>();
  for (let state = 0; state < graph.stateCount; state++) {
    if (state > 0) shares.set(channelOf(graph, state), null);
    const { firstEdges, firstOutcomes } = graph;
    for (let outcome = firstOutcomes[state]; outcome < firstOutcomes[state + 1]; outcome++) {
      if (firstEdges[outcome] === firstEdges[outcome + 1])
        strandedAt.add(explorer.routerOf(graph, state));
    }
  }
  const order = sortStates(graph);
  if (order) {
    const loads = new PairLoads(1, channels.length);
    loads.find(graph, order);
    for (let entry = 0; entry < loads.starts[1]; entry++)
      shares.set(loads.channels[entry], loads.loads[entry]);
  }
  return { channels: [...shares], strandedAt: [...strandedAt] };
}

/** The hops of one packet, up to the one after its last step. A step that no longer exists ends it. */
export function probe(subject: Subject, pair: Pair, steps: readonly ProbeStep[]): ProbeHop[] {
  checkPair(subject, pair);
  const { topology, routing, experiment, isChannelFailed } = subject;
  const outputs = tabulatePorts(topology, 'outputs');
  const enumerator = new Enumerator();
  const relation = new Relation(routing, topology, experiment.router.vcs, enumerator);
  const { hop, buffer } = relation;

  const readCandidate = (index: number): ProbeCandidate => {
    const record = buffer.records.subarray(index * Candidate.Size);
    const port = record[Candidate.Port] === DELIVER ? null : record[Candidate.Port];
    const channel = port === null ? null : outputs.channel[outputs.start[hop.router] + port];
    return {
      port,
      channel,
      router: channel === null ? null : topology.channels[channel].to,
      vcClass: record[Candidate.VcClass],
      priority: record[Candidate.Priority],
      isEscape: port !== null && record[Candidate.IsEscape] === 1,
      isFailed: channel !== null && isChannelFailed[channel] === 1,
      state: [...record.subarray(Candidate.State, Candidate.State + STATE_SLOTS)],
    };
  };

  const ask = ({ router, channel, vcClass, state }: Arrival): ProbeHop => {
    const outcomes: ProbeOutcome[] = [];
    let hasMore = true;
    for (enumerator.begin(); hasMore && outcomes.length < MOST_OUTCOMES;) {
      const { toPort = -1, fromPort = -1 } = channel === null ? {} : topology.channels[channel];
      Object.assign(hop, { router, vcClass, inputPort: toPort, heading: fromPort });
      hop.destination = pair.destination;
      hop.destinationRouter = topology.terminals[pair.destination].ejectionRouter;
      buffer.state.set(state);
      let fault: Problem | null = null;
      try {
        relation.evaluate();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fault = error.problem;
      }
      outcomes.push({
        choices: enumerator.script,
        probability: enumerator.probability,
        candidates: Array.from({ length: fault ? 0 : buffer.count }, (_, at) => readCandidate(at)),
        fault,
      });
      hasMore = enumerator.advance();
    }
    return { router: router!, vcClass, state, outcomes, hasMore };
  };

  const router = topology.terminals[pair.source].injectionRouter;
  const hops = [ask({ router, channel: null, vcClass: -1, state: [...buffer.state].fill(0) })];
  for (const [outcome, candidate] of steps) {
    const taken = hops.at(-1)!.outcomes.at(outcome)?.candidates.at(candidate);
    if (!taken || taken.router === null || taken.isFailed) break;
    hops.push(ask(taken));
  }
  return hops;
}

type Arrival = Pick<ProbeCandidate, 'router' | 'channel' | 'vcClass' | 'state'>;
