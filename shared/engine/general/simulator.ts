import type { RouterSetup } from '../terminals/setup';
import { InputError } from '../../common/input-error';
import { sum } from '../../common/numbers';
import { Purpose, Random } from '../../common/random';
import type { Relation } from '../../routing/relation';
import type { Failures } from '../../topology/faults';
import type { Topology } from '../../topology/model';
import type { Deadlock } from '../contract/deadlock';
import type { Viewer } from '../contract/viewer';
import type { Model } from '../contract/model';
import type { Events } from '../contract/result';
import { Admission } from './admission';
import { Core } from './core';
import { Forks } from './multicast/forks';
import { Heads } from './heads';
import { Injectors } from './injectors';
import { Outcomes } from './outcomes';
import { Packer } from './packer';
import type { Lane, Leg, Link } from './network';
import { Routes } from './routes';
import { Switch } from './switch';
import { Trees } from './multicast/trees';
import { GeneralViewer } from './viewer';

/** The general router: every mechanism, on objects. With none of them on, it does just what the tuned router does. */
export class GeneralSimulator implements Model {
  readonly topology: Topology;
  readonly core: Core;
  readonly heads: Heads;
  readonly admission: Admission;
  readonly inputVcCount: number;
  readonly warnings: string[];
  readonly canRun = true;

  private readonly routes: Routes;
  private readonly outcomes: Outcomes;
  private readonly injectors: Injectors;
  private readonly switch: Switch;
  private readonly failure: { cycle: number; strike(): void } | null = null;
  private readonly onFlit = (leg: Leg): void => {
    if (this.core.arrive(leg)) this.outcomes.onFlit(leg);
  };
  private readonly onCredit = (lane: Lane): void => this.core.backpressure.receiveCredit(lane);

  constructor({ design, relations, chooser, interfaces }: RouterSetup) {
    const { topology, router, classes, multicast, failures, faults, seed } = design;
    const needsPlainSteps =
      relations.unicast.spendsCycles || classes.some((own) => own.isMulticast);
    if (needsPlainSteps && router.internalSpeedup > 1)
      throw new InputError('This does not go with multicast, or a function that spends cycles.', {
        field: 'router.internalSpeedup',
      });
    const core = new Core(design, relations.isConservative, interfaces.events);
    const random = new Random(seed, Purpose.Allocation);
    const hasTables = multicast.kind === 'vctm' && relations.multicast === null;
    const trees = hasTables ? new Trees(multicast.trees as number) : null;
    const routes = new Routes(core, relations.unicast, chooser, classes);
    const forks = new Forks(core, routes, relations.multicast, trees);
    const packer = new Packer(core, design, interfaces.headers, routes, forks, trees);
    this.topology = topology;
    this.core = core;
    this.inputVcCount = core.wiring.inputStarts.at(-1)! * core.wiring.vcStride;
    this.warnings = relations.warnings;
    this.routes = routes;
    this.admission = new Admission(core, design, interfaces, packer);
    this.outcomes = new Outcomes(core, this.admission, design);
    const { teardown } = this.outcomes;
    this.heads = new Heads(
      { core, routes, teardown, forks, trees },
      random,
      classes[0].policy.loser === 'deflected',
    );
    this.injectors = new Injectors(core, routes, this.admission, teardown, seed);
    this.switch = new Switch(core, random);

    const { afterFailure } = relations;
    if (afterFailure)
      this.failure = { cycle: faults.atCycle, strike: () => this.fail(failures!, afterFailure) };
    else if (failures) this.fail(failures, relations.unicast);
  }

  get cycle(): number {
    return this.core.cycle;
  }

  get deliveredFlits(): Float64Array {
    return this.outcomes.deliveredFlits;
  }

  runUntil(endCycle: number): void {
    const { core } = this;
    for (; core.cycle < endCycle; core.cycle++) {
      if (core.cycle === this.failure?.cycle) this.failure.strike();
      core.credits.take(core.cycle, this.onCredit);
      core.actions.take(core.cycle, (action) => action());
      this.admission.interfaces.step(core.cycle);
      this.injectors.step();
      core.flights.take(core.cycle, this.onFlit);
      const endStep = core.speedup?.endStep() ?? core.cycle + 1;
      for (; core.step < endStep; core.step++) {
        this.heads.step();
        this.switch.step();
        core.outputBuffers.step();
        core.control.step(false);
      }
    }
  }

  stopInjection(): void {
    this.admission.interfaces.stop();
  }

  channelFlits(): Float64Array {
    const flits = new Float64Array(this.topology.channels.length);
    for (const { index, sent } of this.core.wiring.channels) flits[index] += sent;
    return flits;
  }

  injectedFlits(): Float64Array {
    return this.byTerminal(this.core.wiring.injections);
  }

  ejectedFlits(): Float64Array {
    return this.byTerminal(this.core.wiring.ejections);
  }

  oldestUndelivered(): Int32Array {
    return this.admission.oldestUndelivered();
  }

  events(): Events {
    return { ...this.core.events };
  }

  findDeadlock(): Deadlock | null {
    return this.heads.waits.find(this.core.legs());
  }

  viewer(): Viewer {
    return new GeneralViewer(this);
  }

  private byTerminal(links: readonly Link[][][]): Float64Array {
    return Float64Array.from(this.topology.terminals, (_, terminal) =>
      sum(links.flatMap((own) => own[terminal].map(({ sent }) => sent))),
    );
  }

  private fail(failures: Failures, relation: Relation): void {
    const { core, heads } = this;
    const { teardown } = this.outcomes;
    for (const node of core.wiring.nodes) node.isFailed = failures.routers[node.router] === 1;
    for (const link of core.wiring.links)
      link.isFailed = link.joinsRouters
        ? failures.channels[link.index] === 1
        : (link.from ?? link.to)!.isFailed;
    this.routes.relation = relation;
    this.admission.interfaces.failTerminals();
    heads.probes.hasFaults = true;
    const legs = [...core.legs()];
    for (const leg of legs) {
      const { packet, lane, node, parent } = leg;
      const isCutOff = lane?.link.isFailed && leg.arrived < packet.flits;
      if (isCutOff || (node?.isFailed && leg.departed < packet.flits)) teardown.kill(leg, 'fault');
      if (isCutOff || (parent?.parent === null && !this.admission.isAlive(packet.message.source)))
        teardown.kill(parent!, 'fault');
    }
    for (const leg of legs.filter(({ isWaiting }) => isWaiting)) {
      const parent = leg.parent!;
      teardown.cut(leg);
      parent.children = [];
      if (leg.packet.probe) heads.probes.reroute(leg);
      else core.unrouted.push(parent);
    }
  }
}
