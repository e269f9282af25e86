import * as z from 'zod';
import type { HostApi } from '../../../shared/api';
import { LAST_INSPECTED_CYCLE } from '../../../shared/engine/contract/viewer';
import { GRAPH_FORMATS } from '../../../shared/topology/files/registry';

const text = z.string();
const index = z.number().int().min(0);
const load = z.number().positive();
const cycle = index.max(LAST_INSPECTED_CYCLE);
const draft = z.strictObject({
  text,
  savedText: text,
  files: z.record(text, text),
  origin: text,
  canOverwrite: z.boolean(),
  isTrusted: z.boolean(),
  notes: z.array(text),
});
const namedText = z.strictObject({ name: text, text });
const focus = z.strictObject({ draft, series: index });
const pair = z.strictObject({ source: index, destination: index });
const message = z.strictObject({ source: index, destinations: z.array(index).min(1) });
const scene = z.strictObject({ load, stopInjectionAt: cycle.nullable() });

/** A call gets through only if it is listed here and its arguments fit. */
export const ARGUMENTS: { [Method in keyof HostApi]: z.ZodType<Parameters<HostApi[Method]>> } = {
  home: z.tuple([]),
  setPreference: z.tuple([text, text]),
  open: z.tuple([text, text.optional()]),
  create: z.tuple([namedText, z.array(namedText), text.optional()]),
  save: z.tuple([draft, text]),
  trust: z.tuple([text]),
  readFile: z.tuple([text, text]),
  freeName: z.tuple([draft, namedText]),
  review: z.tuple([draft]),
  run: z.tuple([draft]),
  cancel: z.tuple([]),
  analyse: z.tuple([draft]),
  route: z.tuple([draft, message]),
  list: z.tuple([]),
  draw: z.tuple([focus]),
  exportBookSim: z.tuple([focus, text]),
  exportGraph: z.tuple([focus, z.enum(GRAPH_FORMATS), text]),
  measure: z.tuple([focus]),
  prove: z.tuple([focus]),
  bound: z.tuple([focus]),
  preview: z.tuple([focus]),
  routes: z.tuple([focus, pair]),
  multicasts: z.tuple([focus, message]),
  probe: z.tuple([focus, pair, z.array(z.tuple([index, index]))]),
  channelLoads: z.tuple([focus, load]),
  frames: z.tuple([focus, scene, cycle, index.nullable()]),
  trace: z.tuple([focus, scene, index]),
  findDeadlock: z.tuple([focus, scene]),
  keep: z.tuple([draft]),
  figure: z.tuple([draft, z.literal('svg').nullable()]),
  prepareFigure: z.tuple([draft]),
  exportFigure: z.tuple([draft, text]),
  history: z.tuple([
    z.strictObject({ text, topology: text, routing: text, pattern: text, page: index }),
  ]),
  renameCurve: z.tuple([text, text.min(1)]),
  deleteCurve: z.tuple([text]),
  restoreCurve: z.tuple([text]),
  curveData: z.tuple([text]),
  withdraw: z.tuple([text]),
  chooseFile: z.tuple([z.enum(['open', 'save', 'import', 'network', 'export']), text]),
  listFolder: z.tuple([text.nullable()]),
};
