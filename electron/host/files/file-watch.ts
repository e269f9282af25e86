import { unwatchFile, watchFile, type Stats } from 'node:fs';
import { dirname, resolve } from 'node:path';

const POLL_MILLISECONDS = 120;

/** Follows one study and the files that it names. Polling outlives editors that save by renaming. */
export class FileWatch {
  private readonly onChange: (origin: string, name: string | null) => void;
  private readonly stoppers = new Map<string, () => void>();

  constructor(onChange: FileWatch['onChange']) {
    this.onChange = onChange;
  }

  follow(origin: string, names: readonly string[]): void {
    const wanted = new Map([null, ...names].map((name) => [JSON.stringify([origin, name]), name]));
    this.stop((key) => !wanted.has(key));
    for (const [key, name] of wanted) {
      if (this.stoppers.has(key)) continue;
      const path = name === null ? origin : resolve(dirname(origin), name);
      const listener = (now: Stats, before: Stats): void => {
        if (now.mtimeMs !== before.mtimeMs || now.size !== before.size) this.onChange(origin, name);
      };
      watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, listener);
      this.stoppers.set(key, () => unwatchFile(path, listener));
    }
  }

  stop(isUnwanted: (key: string) => boolean = () => true): void {
    for (const [key, stop] of this.stoppers) {
      if (!isUnwanted(key)) continue;
      stop();
      this.stoppers.delete(key);
    }
  }
}
