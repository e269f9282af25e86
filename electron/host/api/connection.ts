import { dirname, join, resolve } from 'node:path';
import { createBirpc, type BirpcReturn, type ChannelOptions } from 'birpc';
import * as z from 'zod';
import {
  CLIENT_EVENTS,
  isEdited,
  type ClientApi,
  type Draft,
  type Home,
  type HostApi,
  type Named,
} from '../../../shared/api';
import type { CurveView } from '../../../shared/study/curve-view';
import type { Experiment } from '../../../shared/design/experiment';
import { listCatalogue } from '../../../shared/study/catalogue';
import type { Series } from '../../../shared/study/expand';
import { filesNamedIn } from '../../../shared/study/named-files';
import { ARGUMENTS } from './arguments';
import { Caller, outcomeOf } from './caller';
import { createDraft, freeName, hasNoFile, isExample, openDraft, saveDraft } from './drafts';
import { FileWatch } from '../files/file-watch';
import { listFolder, listStudies } from '../files/folders';
import { RESOURCES_FOLDER } from '../files/locations';
import type { Hooks } from '../workers/pool';
import { provenanceOf } from '../files/provenance';
import { followAndPrice } from '../questions/single-message';
import { resultsApi } from './results-api';
import { runnerOn } from '../sweeps/runner';
import { seriesApi } from './series-api';
import { askEverySeries } from '../questions/every-series';
import { readText } from '../files/text-file';
import { requireTrust, type Workbench } from './workbench';

export type NativeDialog = HostApi['chooseFile'];

/** The host as one window or page sees it. */
export class Connection {
  readonly client: BirpcReturn<ClientApi, HostApi>;
  private readonly workbench: Workbench;
  private readonly caller = new Caller((line, method) => void this.client.onLog(line, method));
  private readonly watch = new FileWatch(
    (origin, name) => void this.client.onFileChanged(origin, name),
  );

  constructor(workbench: Workbench, channel: ChannelOptions, dialog: NativeDialog | null) {
    this.workbench = workbench;
    const api = this.makeApi(dialog);
    this.client = createBirpc<ClientApi, HostApi>(api, {
      ...channel,
      deserialize: (data: unknown) =>
        z.looseObject({}).parse(channel.deserialize ? channel.deserialize(data) : data),
      eventNames: CLIENT_EVENTS,
      resolver(name) {
        if (!Object.hasOwn(ARGUMENTS, name)) return undefined;
        const method = api[name as keyof HostApi].bind(api) as (...values: unknown[]) => unknown;
        return (...values: unknown[]) => method(...ARGUMENTS[name as keyof HostApi].parse(values));
      },
      // A message that cannot be read is dropped.
      onGeneralError: () => true,
    });
  }

  /** Stops the work of a page that has gone. */
  stopWork(): void {
    this.caller.stopAll();
    this.watch.stop();
  }

  private makeApi(dialog: NativeDialog | null): HostApi {
    const { workbench, caller } = this;
    const { pool } = workbench;
    const { userState } = workbench.store;
    return {
      ...seriesApi(workbench, caller),
      ...resultsApi(workbench, caller),
      keep: (draft) => outcomeOf(() => this.keep(draft)),
      home: () => Promise.resolve(this.home()),
      setPreference: (key, value) => Promise.resolve(userState.setPreference(key, value)),
      open: (path, network) => outcomeOf(() => openDraft(path, userState, network)),
      create: (study, others, network) => outcomeOf(() => createDraft(study, others, network)),
      save: (draft, path) => outcomeOf(() => saveDraft(draft, path, userState)),
      trust: (origin) => Promise.resolve(userState.trust(origin)),
      readFile: (origin, path) => outcomeOf(() => readText(resolve(dirname(origin), path))),
      freeName: ({ origin, files }, file) =>
        Promise.resolve(freeName(dirname(origin), file, Object.keys(files))),
      review: (draft) => outcomeOf(() => this.review(draft)),
      run: (draft) => outcomeOf(() => this.run(draft)),
      cancel: () => Promise.resolve(caller.stop('run')),
      withdraw: (method) => Promise.resolve(caller.stop(method)),
      analyse: (draft) =>
        outcomeOf(() =>
          this.survey('analyse', draft, (experiment, hooks, { settings }) =>
            pool.ask('analyse', experiment, settings.analysis, hooks),
          ),
        ),
      route: (draft, message) =>
        outcomeOf(() =>
          this.survey('route', draft, (experiment, hooks, { settings }) =>
            followAndPrice(
              (...question) => pool.ask(...question, hooks),
              experiment,
              settings,
              message,
            ),
          ),
        ),
      list: () => Promise.resolve(listCatalogue()),
      chooseFile: dialog ?? (() => Promise.resolve(null)),
      listFolder: (path) => outcomeOf(() => listFolder(path ?? process.cwd())),
    };
  }

  private home(): Home {
    const { workbench } = this;
    const { startFile, store } = workbench;
    workbench.startFile = null;
    void workbench.warmUp();
    return {
      examples: listStudies(join(RESOURCES_FOLDER, 'examples')),
      papers: listStudies(join(RESOURCES_FOLDER, 'papers')),
      textbook: listStudies(join(RESOURCES_FOLDER, 'textbook')),
      recent: store.userState.recent().map(({ title, draft }) => {
        const { origin } = draft;
        const description = isExample(origin) ? 'Example' : hasNoFile(origin) ? '' : origin;
        return { origin, title, description, isEdited: isEdited(draft) };
      }),
      startFile,
      preferences: store.userState.preferences(),
    };
  }

  private survey<Answer>(
    method: keyof HostApi,
    draft: Draft,
    ask: (experiment: Experiment, hooks: Hooks, series: Series) => Promise<Answer>,
  ): Promise<Named<Answer>[]> {
    const hooks = this.caller.begin(method);
    const { study, read } = this.workbench.read(draft);
    return askEverySeries(study, read, (experiment, series) => {
      requireTrust(draft, experiment);
      return ask(experiment, hooks, series);
    });
  }

  private keep(draft: Draft): null {
    this.watch.follow(draft.origin, filesNamedIn(draft.text));
    this.workbench.keep(draft);
    return null;
  }

  private async review(draft: Draft): Promise<CurveView[]> {
    const { signal } = this.caller.begin('review');
    this.keep(draft);
    const sweep = await this.workbench.prepare(draft, signal);
    await sweep.recall();
    return sweep.curves.map((curve) => curve.view());
  }

  private async run(draft: Draft): Promise<CurveView[]> {
    const { signal, onLog } = this.caller.begin('run');
    const sweep = await this.workbench.prepare(draft, signal);
    signal.throwIfAborted();
    const { study, read } = this.workbench.read(draft);
    await sweep.run(runnerOn(this.workbench.pool), signal, provenanceOf(draft.text, study, read), {
      onLog,
      onCurve: (index) => {
        if (!signal.aborted) void this.client.onCurve(index, sweep.curves[index].view());
      },
      onProgress: (progress) => {
        if (!signal.aborted) void this.client.onProgress(progress);
      },
    });
    return sweep.curves.map((curve) => curve.view());
  }
}
