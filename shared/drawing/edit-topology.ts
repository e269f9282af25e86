import { InputError } from '../common/input-error';
import type { Choice } from '../common/settings';
import type { Drawing, Sketch } from '../topology/sketch';
import { writeBack } from './write-back';
import { parseStudyDocument } from '../study/document';
import { editStudy, type Edit } from '../study/edit';
import { forcedKeys, isSettings, valueAt, type Path, type Settings } from '../study/fields';
import { mergeLayers } from '../study/merge';

/** Values that undo a setting which a series would otherwise inherit. Lists are emptied. */
const NEUTRAL: Settings = {
  concentration: 1,
  parallelChannels: 1,
  channelLatency: 1,
  terminalLatency: 1,
};

/** Where one series' topology, and with it its layout and faults, is written. */
class Home {
  readonly prefix: Path;
  /** What the home inherits. */
  readonly below: Settings;
  readonly own: Settings;
  private readonly series: Settings;
  private readonly seriesPath: Path;

  constructor(content: Settings, entry: number) {
    const asSettings = (value: unknown): Settings => (isSettings(value) ? value : {});
    const all = Array.isArray(content.series) ? content.series.map(asSettings) : [];
    const base = asSettings(content.base);
    // Series with a topology of their own build on the base's, which must then stay as it is.
    const isShared = all.every((series) => !('topology' in series));
    this.seriesPath = ['series', entry];
    this.series = all[entry] ?? {};
    this.prefix = isShared ? ['base'] : this.seriesPath;
    this.below = isShared ? {} : base;
    this.own = isShared ? base : this.series;
  }

  get topology(): Choice {
    return mergeLayers([this.below, this.own]).topology as Choice;
  }

  /** Leaves out a value that would hold anyway. */
  set(path: Path, value: unknown, usual: unknown): Edit[] {
    const isOverridden = valueAt(this.series, path) !== undefined;
    if (isOverridden && this.own !== this.series) return [[[...this.seriesPath, ...path], value]];
    const isNeeded = JSON.stringify(value) !== JSON.stringify(valueAt(this.below, path) ?? usual);
    const wanted = isNeeded ? value : undefined;
    const isAsWritten = JSON.stringify(wanted) === JSON.stringify(valueAt(this.own, path));
    return isAsWritten ? [] : [[[...this.prefix, ...path], wanted]];
  }

  setTopology(choice: Choice): Edit {
    const { topology: merged } = mergeLayers([this.below, { topology: choice }]);
    const inherited = Object.keys(merged as Choice).filter((key) => !(key in choice));
    const neutral = (key: string): unknown =>
      key === 'terminals' ? [...Array(choice.routers).keys()] : (NEUTRAL[key] ?? []);
    const undone = Object.fromEntries(inherited.map((key) => [key, neutral(key)]));
    return [[...this.prefix, 'topology'], { ...choice, ...undone }];
  }

  setMarks(positions: unknown[], failedChannels: unknown[], failedRouters: unknown[]): Edit[] {
    return [
      ...this.set(['layout', 'positions'], positions, []),
      ...this.set(['faults', 'channels'], failedChannels, []),
      ...this.set(['faults', 'routers'], failedRouters, []),
    ];
  }
}

function homeOf(text: string, entry: number): Home {
  const { content } = parseStudyDocument(text, 'Study file');
  const varied = forcedKeys(content).find((key) =>
    /^(topology|layout|faults$|faults\.(channels|routers))/.test(key),
  );
  if (varied !== undefined) {
    throw new InputError(
      `The study varies or overrides ${varied}, so this drawing cannot be edited. Give each case a series of its own.`,
    );
  }
  return new Home(content, entry);
}

/** A study's text after an edit of the drawing of its series number `entry`, as written. */
export function applySketch(text: string, entry: number, drawing: Drawing, sketch: Sketch): string {
  const home = homeOf(text, entry);
  const settings = writeBack(drawing, sketch, home.topology);
  return editStudy(
    text,
    ...(settings.topology ? [home.setTopology(settings.topology)] : []),
    ...home.setMarks(settings.positions, settings.failedChannels, settings.failedRouters),
  );
}

/** The old network's positions and faults go with it. */
export function replaceTopology(text: string, entry: number, choice: Choice): string {
  const home = homeOf(text, entry);
  return editStudy(
    text,
    home.setTopology(choice),
    ...home.setMarks([], [], []),
    ...home.set(['layout', 'style'], 'auto', 'auto'),
  );
}

export function applyLayout(text: string, entry: number, style: string): string {
  const home = homeOf(text, entry);
  return editStudy(
    text,
    ...home.set(['layout', 'style'], style, 'auto'),
    ...home.set(['layout', 'positions'], [], []),
  );
}
