import { Purpose, Random } from '../../common/random';
import type { Relation } from '../../routing/relation';
import type { Failures } from '../../topology/faults';
import type { Topology } from '../../topology/model';
import type { Deadlock } from '../contract/deadlock';
import type { Model } from '../contract/model';
import type { Events } from '../contract/result';
import type { Viewer } from '../contract/viewer';
import type { RouterSetup } from '../terminals/setup';
import type { Allocation } from './allocation/allocation';
import { Deflection } from './allocation/deflection';
import { InputQueuedAllocation } from './allocation/input-queued';
import { OutputDriven } from './allocation/output-driven';
import { VcRequests } from './allocation/vc-requests';
import { Core } from './core/core';
import type { Link } from './core/network';
import { Switch } from './crossbar/switch';
import { Forks } from './multicast/forks';
import { Trees } from './multicast/trees';
import { blockedHeadHandler } from './recovery/blocked-heads';
import { breakLinks } from './recovery/failures';
import type { Recovery } from './recovery/recovery';
import { createRecovery } from './recovery/registry';
import { Waits } from './recovery/waits';
import { Heads } from './routing/heads';
import { Routes } from './routing/routes';
import { Probes } from './switching/probes';
import { Admission } from './terminals/admission';
import { Injectors } from './terminals/injectors';
import { Outcomes } from './terminals/outcomes';
import { Packer } from './terminals/packer';
import { GeneralViewer } from './viewer';

/** The general router: every mechanism, on objects. Where the fast router has them too, it does just what that does. */
export class GeneralSimulator implements Model {
  readonly topology: Topology;
  readonly core: Core;
  readonly admission: Admission;
  readonly recovery: Recovery | null;
  readonly inputVcCount: number;
  readonly warnings: string[];
  readonly canRun = true;

  private readonly routes: Routes;
  private readonly outcomes: Outcomes;
  private readonly injectors: Injectors;
  private readonly heads: Heads;
  private readonly probes: Probes;
  private readonly allocation: Allocation;
  private readonly switch: Switch;
  private readonly waits: Waits;
  private readonly failure: { cycle: number; strike(): void } | null = null;

  constructor({ design, relations, chooser, interfaces }: RouterSetup) {
    const { topology, router, classes, multicast, failures, faults, seed } = design;
    const core = new Core(design, relations.isConservative, interfaces.events);
    const random = new Random(seed, Purpose.Allocation);
    const hasTables = multicast.kind === 'vctm' && relations.multicast === null;
    const trees = hasTables ? new Trees(multicast.trees as number, topology) : null;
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
    const context = { core, routes, teardown };
    const recovery = createRecovery(context);
    const probes = new Probes(core, routes, teardown);
    const frames = router.architecture.kind === 'input-queued' ? null : new OutputDriven(core);
    const waits = new Waits({ core, routes, recovery, branches: forks, frames });
    const reservesRoom = router.sharedFlits > 0 && classes.some(({ policy }) => policy.needsRoom);
    const allocation =
      classes[0].policy.loser === 'deflected'
        ? new Deflection(core, routes, teardown)
        : (frames ??
          new InputQueuedAllocation(core, new VcRequests(core, routes, random), {
            isAtomic: forks.isAtomic,
            isPath: forks.isPath,
            reservesRoom,
            spendsCycles: relations.unicast.spendsCycles || !!relations.multicast?.spendsCycles,
            onBlocked: blockedHeadHandler(context, recovery, waits, classes),
          }));
    this.recovery = recovery;
    this.probes = probes;
    this.waits = waits;
    this.allocation = allocation;
    this.heads = new Heads({ ...context, forks, trees, probes, recovery, allocation });
    this.injectors = new Injectors(core, routes, this.admission, teardown, seed);
    this.switch = new Switch(core, random, reservesRoom);

    const { afterFailure } = relations;
    if (afterFailure)
      this.failure = { cycle: faults.atCycle, strike: () => this.fail(failures!, afterFailure) };
    else if (failures) this.fail(failures, relations.unicast);
  }

  get cycle(): number {
    return this.core.clock.cycle;
  }

  get deliveredFlits(): Float64Array {
    return this.outcomes.deliveredFlits;
  }

  runUntil(endCycle: number): void {
    const { clock } = this.core;
    for (; clock.cycle < endCycle; clock.cycle++) this.runCycle();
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
    return this.waits.find();
  }

  viewer(): Viewer {
    return new GeneralViewer(this);
  }

  private runCycle(): void {
    const { core, recovery } = this;
    const { clock } = core;
    if (clock.cycle === this.failure?.cycle) this.failure.strike();
    core.backpressure.receiveCredits();
    core.takeActions();
    this.admission.interfaces.step(clock.cycle);
    this.injectors.step();
    this.receiveFlits();
    const firstStep = clock.step;
    for (const endStep = clock.firstStepOf(clock.cycle + 1); clock.step < endStep; clock.step++) {
      this.heads.step();
      if (clock.step === firstStep) recovery?.onCycle?.();
      this.probes.step();
      if (this.switch.gathersFirst) this.switch.gather();
      this.allocation.step();
      if (!this.switch.gathersFirst) this.switch.gather();
      this.switch.cross();
      core.channelQueues?.step();
      core.outputBuffers.step();
      core.control.step(false);
    }
  }

  private receiveFlits(): void {
    const { core, outcomes } = this;
    const { flights } = core.agenda;
    const { items, length } = flights.due;
    for (let index = 0; index < length; index++)
      if (core.arrive(items[index])) outcomes.onFlit(items[index]);
    flights.advance();
  }

  private byTerminal(links: readonly Link[][][]): Float64Array {
    const flits = new Float64Array(this.topology.terminals.length);
    for (const ofSubnetwork of links)
      for (const parallel of ofSubnetwork)
        for (const { index, sent } of parallel) flits[index] += sent;
    return flits;
  }

  private fail(failures: Failures, relation: Relation): void {
    const { core, admission, probes } = this;
    this.routes.onFailure(relation);
    admission.interfaces.failTerminals();
    probes.hasFaults = true;
    for (const leg of breakLinks(core, this.outcomes.teardown, failures, admission.interfaces)) {
      if (leg.packet.probe) probes.reroute(leg);
      else core.agenda.unrouted.push(leg.parent!);
    }
  }
}
