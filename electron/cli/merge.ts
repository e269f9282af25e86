import { resolve } from 'node:path';
import { defaultStorePath } from '../host/files/locations';
import { mergeStores } from '../host/store/merge';

export interface MergeOptions {
  db?: string;
  json?: boolean;
}

export function merge(sources: string[], { db, json }: MergeOptions): void {
  const stores = mergeStores(resolve(db ?? defaultStorePath()), sources);
  for (const { file, added, known, differing } of stores) {
    if (!json) console.log(`${file}: ${added} points added, ${known} already there`);
    if (differing > 0)
      console.error(`warning: ${file}: ${differing} of its points differ from yours, which stay.`);
  }
  if (json) console.log(JSON.stringify({ stores }));
}
