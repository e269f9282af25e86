import * as z from 'zod';

/** What forms, errors and the reference say about a setting. */
export interface Label {
  title: string;
  description: string;
  unit?: string;
  /** Folded away in forms until asked for. */
  advanced?: boolean;
}

/** One of a registry's entries with its settings, as in `{ kind: mesh, size: [8, 8] }`. */
export interface Choice {
  kind: string;
  [setting: string]: unknown;
}

export type SettingsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

export interface RegistryEntry<Shape extends z.ZodRawShape = z.ZodRawShape> {
  kind: string;
  title: string;
  description: string;
  settings: Shape;
}

/** The text of every file that a point's settings name, by that name. */
export type Files = Record<string, string>;

export function integer(least: number, most: number): z.ZodNumber {
  return z.number().int().min(least).max(most);
}

/** The loader reads every setting called `file` and keeps its text with the point. */
export function fileSetting(description: string): z.ZodString {
  return z
    .string()
    .min(1)
    .meta({ title: 'File', description: `${description} The path is relative to the study.` });
}

/** Implementations of one concept by name. The schema, and so the forms, follow from it. */
export class Registry<Entry extends RegistryEntry> {
  readonly entries: readonly Entry[];

  constructor(entries: readonly Entry[]) {
    this.entries = entries;
  }

  get(kind: string): Entry {
    const entry = this.entries.find((candidate) => candidate.kind === kind);
    if (!entry) throw new Error(`No entry is registered as "${kind}".`);
    return entry;
  }

  schema(): z.ZodType<Choice, Choice> {
    const [first, ...rest] = this.entries.map(({ kind, title, description, settings }) =>
      z.strictObject({ kind: z.literal(kind), ...settings }).meta({ title, description }),
    );
    return z.discriminatedUnion('kind', [first, ...rest]);
  }
}

/** An entry that makes something from its settings. */
export interface Factory<Context, Product> extends RegistryEntry {
  create(choice: Choice, context: Context): Product;
}

/** Returns a `define` function that types each entry's `create` by that entry's own settings. */
export function factoryDefiner<Context, Product, Extra = unknown>(): <Shape extends z.ZodRawShape>(
  entry: RegistryEntry<Shape> &
    Extra & { create(settings: SettingsOf<Shape>, context: Context): Product },
) => Factory<Context, Product> & Extra {
  // The registry's schema has checked a choice against `settings` before `create` sees it.
  return (entry) => entry as unknown as Factory<Context, Product> & Extra;
}

/** A maker for each entry of a list that a lower layer declares. Leaving one out is a type error. */
export type Makers<Entries extends readonly RegistryEntry[], Context, Product> = {
  [Entry in Entries[number] as Entry['kind']]: (
    settings: SettingsOf<Entry['settings']>,
    context: Context,
  ) => Product;
};
