import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import open from 'open';
import { openDraft } from '../host/api/drafts';
import { defaultStorePath, RENDERER_FOLDER } from '../host/files/locations';
import { Workbench } from '../host/api/workbench';
import { startServer } from './server';

export interface ServeOptions {
  port?: number;
  open: boolean;
  jobs?: number;
  db?: string;
}

/** Runs until the process is told to stop. */
export async function serve(file: string | undefined, options: ServeOptions): Promise<void> {
  if (!existsSync(RENDERER_FOLDER))
    throw new Error('The app has not been built. Run "npm run build".');
  const workbench = new Workbench({
    storePath: resolve(options.db ?? defaultStorePath()),
    workers: options.jobs,
  });
  try {
    // A file that cannot be opened is refused here, with its exit status.
    if (file !== undefined && openDraft(file, workbench.store.userState))
      workbench.startFile = resolve(file);
    const server = await startServer(workbench, options.port ?? 0);
    const stopped = new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
    console.log(server.url);
    console.error('Flitwork is running at that address. Press Ctrl+C to stop it.');
    if (options.open) {
      const complain = (): void =>
        console.error('No browser could be started. Open the address yourself.');
      await open(server.url).then((browser) => browser.on('error', complain), complain);
    }
    await stopped;
    await server.close();
  } finally {
    await workbench.close();
  }
}
