import { allocators } from '../design/allocator-settings';
import { selections } from '../design/selection-settings';
import { switchings } from '../design/switching';
import { multicasts } from '../routing/catalogue/multicast';
import { routings } from '../routing/registry';
import { topologies } from '../topology/registry';
import { injections, patterns } from '../traffic/registry';

interface CatalogueEntry {
  kind: string;
  title: string;
  description: string;
  settings: string[];
}

const REGISTRIES = {
  topologies,
  routings,
  multicasts,
  switchings,
  selections,
  patterns,
  injections,
  allocators,
};

export type Catalogue = Record<keyof typeof REGISTRIES, CatalogueEntry[]>;

export function listCatalogue(): Catalogue {
  const sections = Object.entries(REGISTRIES).map(([name, { entries }]) => [
    name,
    entries.map(({ kind, title, description, settings }) => ({
      kind,
      title,
      description,
      settings: Object.keys(settings),
    })),
  ]);
  return Object.fromEntries(sections) as Catalogue;
}
