import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Outcome } from '../../../shared/api';
import type { Experiment } from '../../../shared/design/experiment';
import type { PointResult } from '../../../shared/engine/contract/result';
import { fileError } from '../files/text-file';
import { writeWhole } from '../files/write-whole';
import type { WorkItem } from './work-items';

/** A job array: the work items of each task, in order. */
export interface Batch {
  name: string;
  tasks: WorkItem[][];
}

const BATCH = /^flitwork-[0-9a-f]{12}$/;
const RESULT = /^([0-9a-f]{64})-.*\.json$/;
/** Every path and option is an argument, so nothing is ever quoted for the shell. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** The folder that the submitting machine shares with the nodes. Each file has one writer. */
export class Exchange {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Writes all that a batch's tasks need, and returns it with its folder and script. */
  addBatch(
    tasks: WorkItem[][],
    experiments: ReadonlyMap<string, Experiment>,
  ): { batch: Batch; folder: string; script: string } {
    const name = `flitwork-${randomBytes(6).toString('hex')}`;
    for (const [hash, experiment] of experiments)
      this.write('experiments', `${hash}.json`, JSON.stringify(experiment));
    const script = this.write(name, 'task.sh', SCRIPT);
    this.write(name, 'tasks.json', JSON.stringify(tasks));
    return { batch: { name, tasks }, folder: join(this.folder, name), script };
  }

  batch(name: string): Batch {
    return { name, tasks: this.read(name, 'tasks.json') };
  }

  batches(): Batch[] {
    return this.list('')
      .filter((name) => BATCH.test(name) && existsSync(join(this.folder, name, 'tasks.json')))
      .map((name) => this.batch(name));
  }

  experiment(hash: string): Experiment {
    return this.read('experiments', `${hash}.json`);
  }

  resultNames(): Set<string> {
    return new Set(this.list('results'));
  }

  hasResult(name: string): boolean {
    return existsSync(join(this.folder, 'results', name));
  }

  result(name: string): Outcome<PointResult> {
    return this.read('results', name);
  }

  addResult(name: string, outcome: Outcome<PointResult>): void {
    this.write('results', name, JSON.stringify(outcome));
  }

  logOf(batch: string, task: number): string {
    return join(this.folder, batch, `${task}.log`);
  }

  /** Removes these experiments' files and these batches, and the folder if that empties it. */
  clear(hashes: ReadonlySet<string>, batches: readonly string[]): void {
    const paths = [
      ...this.list('results')
        .filter((name) => hashes.has(RESULT.exec(name)?.[1] ?? ''))
        .map((name) => join('results', name)),
      ...[...hashes].map((hash) => join('experiments', `${hash}.json`)),
      ...batches,
    ];
    for (const path of paths) rmSync(join(this.folder, path), { recursive: true, force: true });
    for (const part of ['results', 'experiments', '']) {
      const path = join(this.folder, part);
      if (existsSync(path) && this.list(part).length === 0) rmdirSync(path);
    }
  }

  private list(part: string): string[] {
    const path = join(this.folder, part);
    return existsSync(path) ? readdirSync(path) : [];
  }

  private read<Value>(part: string, name: string): Value {
    const path = join(this.folder, part, name);
    try {
      return JSON.parse(readFileSync(path, 'utf8')) as Value;
    } catch (error) {
      throw fileError(error, path);
    }
  }

  private write(part: string, name: string, text: string): string {
    const path = join(this.folder, part, name);
    try {
      mkdirSync(join(this.folder, part), { recursive: true });
      writeWhole(path, text);
      return path;
    } catch (error) {
      throw fileError(error, path);
    }
  }
}
