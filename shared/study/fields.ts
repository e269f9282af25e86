import type { Field } from './field-trees';

export { figureField, seriesField, studyField, type Field } from './field-trees';

export type Path = readonly (string | number)[];
export type Settings = Record<string, unknown>;

export function isSettings(value: unknown): value is Settings {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function kindOf(variant: Field): string {
  return variant.properties?.kind.const as string;
}

/** The settings that `value` may have: for a choice, those of its kind. */
export function propertiesOf(field: Field | undefined, value: unknown): Record<string, Field> {
  if (!field?.oneOf) return field?.properties ?? {};
  const kind = isSettings(value) ? value.kind : undefined;
  return field.oneOf.find((variant) => kindOf(variant) === kind)?.properties ?? {};
}

export function childField(
  field: Field | undefined,
  value: unknown,
  key: string | number,
): Field | undefined {
  const list = [field, ...(field?.anyOf ?? [])].find((option) => option?.type === 'array');
  if (list) return list.items;
  const properties = propertiesOf(field, value);
  return Object.hasOwn(properties, key) ? properties[key] : undefined;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Settings)[key]
        : undefined,
    root,
  );
}

export function fieldAt(rootField: Field, root: unknown, path: Path): Field | undefined {
  return path.reduce<Field | undefined>(
    (field, key, depth) => childField(field, valueAt(root, path.slice(0, depth)), key),
    rootField,
  );
}

/** The dotted keys that a study's `vary` and `overrides` set, whatever its series say. */
export function forcedKeys({ vary, overrides }: Settings): string[] {
  return [vary, overrides].flatMap((layer) => (isSettings(layer) ? Object.keys(layer) : []));
}
