import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'yaml';
import type { FolderListing, StudyCard } from '../../../shared/api';
import { fileError, readText } from './text-file';

export function listStudies(folder: string): StudyCard[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.yaml'))
    .sort()
    .map((name) => {
      const origin = join(folder, name);
      const { title, description } = parse(readText(origin)) as StudyCard;
      return { origin, title, description };
    });
}

export function listFolder(folder: string): FolderListing {
  const path = resolve(folder);
  try {
    const entries = readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => {
        const entryPath = join(path, entry.name);
        const target = entry.isSymbolicLink()
          ? statSync(entryPath, { throwIfNoEntry: false })
          : entry;
        return { name: entry.name, path: entryPath, isFolder: target?.isDirectory() ?? false };
      })
      .sort(
        (left, right) =>
          Number(right.isFolder) - Number(left.isFolder) || left.name.localeCompare(right.name),
      );
    return { path, parent: dirname(path) === path ? null : dirname(path), entries };
  } catch (error) {
    throw fileError(error, path);
  }
}
