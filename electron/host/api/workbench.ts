import { basename } from 'node:path';
import { isEdited, type Draft } from '../../../shared/api';
import { InputError } from '../../../shared/common/input-error';
import type { StaticMetrics } from '../../../shared/engine/runs/static-metrics';
import type { Experiment } from '../../../shared/design/experiment';
import { codeFilesOf } from '../../../shared/routing/code-files';
import type { Study } from '../../../shared/study/expand';
import type { FileReader } from '../../../shared/study/experiment';
import { openStudy } from '../../../shared/formats/open';
import type { Examiner } from '../sweeps/curve';
import { hasNoFile } from './drafts';
import { FigureInputCache } from '../export/figure-inputs';
import { Pool } from '../workers/pool';
import { Exporter } from '../export/exporter';
import { Store } from '../store/store';
import { Sweep } from '../sweeps/sweep';
import { readerBeside } from '../files/text-file';

const KNOWN_METRICS_LIMIT = 256;

/** Each kind of question has a worker of its own, so that none waits for a slow one of another kind. */
const LANES = [
  'drawing',
  'checks',
  'proofs',
  'metrics',
  'previews',
  'inspection',
  'figures',
] as const;
export type Lane = (typeof LANES)[number];

/** A converted config's lines are not those of its file. */
function nameOf({ canOverwrite, origin }: Draft): string {
  return canOverwrite ? basename(origin) : 'Study file';
}

export function requireTrust({ isTrusted }: Draft, experiment: Experiment): void {
  const [file] = codeFilesOf(experiment);
  if (!isTrusted && file !== undefined)
    throw new InputError('This code is not run until you trust the study.', { file });
}

/** What the windows of one app, or the pages of one server, share. */
export class Workbench {
  readonly store: Store;
  readonly pool: Pool;
  readonly lanes: Record<Lane, Pool>;
  readonly exporter: Exporter = new Exporter();
  readonly figureInputs: FigureInputCache = new FigureInputCache();
  /** A file to open in the first window. */
  startFile: string | null;
  private readonly knownMetrics = new Map<string, StaticMetrics>();
  /** One edit leads to several questions about the same text. */
  private latest: { key: string; study: Study } | null = null;

  constructor(settings: { storePath: string; workers?: number; startFile?: string }) {
    this.store = new Store(settings.storePath);
    this.pool = new Pool({ workers: settings.workers });
    this.lanes = Object.fromEntries(
      LANES.map((lane) => [lane, new Pool({ workers: 1, staysWarm: true })]),
    ) as Record<Lane, Pool>;
    this.startFile = settings.startFile ?? null;
  }

  /** Starts the workers that a study needs first, one after the other. */
  async warmUp(): Promise<void> {
    for (const lane of ['drawing', 'checks', 'proofs'] as const) await this.lanes[lane].warmUp();
  }

  read(draft: Draft): { study: Study; read: FileReader } {
    const read = readerBeside(draft.origin, draft.files);
    const key = JSON.stringify([nameOf(draft), draft.text]);
    if (this.latest?.key !== key)
      this.latest = { key, study: openStudy(draft.text, nameOf(draft), [], read) };
    return { study: this.latest.study, read };
  }

  /** Lists a study as recent, with its unsaved edits. */
  keep(draft: Draft): void {
    const { userState } = this.store;
    // Edits are kept even while they leave the study broken.
    if (isEdited(draft))
      userState.remember(draft, /^title: *(.+)$/m.exec(draft.text)?.[1] ?? basename(draft.origin));
    const { study } = this.read(draft);
    if (hasNoFile(draft.origin) && !isEdited(draft)) userState.forget(draft.origin);
    else userState.remember(draft, study.title);
  }

  async prepare(draft: Draft, signal: AbortSignal): Promise<Sweep> {
    const { study, read } = this.read(draft);
    const examine: Examiner = async (experiment, hash) => {
      requireTrust(draft, experiment);
      const hooks = { signal, onLog: () => undefined };
      const staticMetrics =
        this.knownMetrics.get(hash) ??
        (await this.lanes.checks.ask('examine', experiment, null, hooks));
      if (this.knownMetrics.size >= KNOWN_METRICS_LIMIT) this.knownMetrics.clear();
      this.knownMetrics.set(hash, staticMetrics);
      return staticMetrics;
    };
    return Sweep.prepare(study, read, this.store, examine);
  }

  async close(): Promise<void> {
    await Promise.all(
      [this.pool, this.exporter, ...Object.values(this.lanes)].map((pool) => pool.close()),
    );
    this.store.close();
  }
}
