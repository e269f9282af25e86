/** The one contract between the renderer and the host, over Electron's IPC or a WebSocket. */
import type { Analysis, Proof, ThroughputReport } from './analysis/analyse';
import type { Pair, ProbeHop, ProbeStep, Routes } from './analysis/probe';
import type { TopologyReport } from './analysis/topology/metrics';
import type { Problem } from './common/input-error';
import type { Drawing } from './topology/sketch';
import type { DeadlockSearch, Frame, PacketTrace, Scene } from './engine/contract/viewer';
import type { Message } from './engine/runs/single-message';
import type { PointSummary } from './engine/contract/result';
import type { Figure } from './figure/model';
import type { GraphFormat } from './topology/files/registry';
import type { PricedMessage } from './models/priced-message';
import type { CurveView } from './study/curve-view';
import type { Catalogue } from './study/catalogue';

/** Faults in the user's input are answers, not exceptions. */
export type Outcome<Value> =
  { value: Value; problem?: never } | { problem: Problem; value?: never };

/** A study being worked on. */
export interface Draft {
  text: string;
  /** The text as it was opened or last saved. */
  savedText: string;
  /** Files that it names and that are new or edited, by those names. They are saved with it. */
  files: Record<string, string>;
  /** The file that it came from. Its folder anchors the paths in the study. */
  origin: string;
  /** False for an example or a converted BookSim config, which must be saved under a new name. */
  canOverwrite: boolean;
  /** Until this is true, no routing file of the study's is run. */
  isTrusted: boolean;
  /** What the conversion from BookSim had to say. */
  notes: string[];
}

export function isEdited({ text, savedText, files }: Draft): boolean {
  return text !== savedText || Object.keys(files).length > 0;
}

/** One of a draft's series, counted after `vary` has multiplied them. */
export interface Focus {
  draft: Draft;
  series: number;
}

export interface NamedText {
  name: string;
  text: string;
}

export type FilePurpose = 'open' | 'save' | 'import' | 'network' | 'export';

export const DIALOG_TITLES: Record<FilePurpose, string> = {
  open: 'Open a study or a config',
  save: 'Save the study',
  import: 'Import a file',
  network: "Where is the config's network_file?",
  export: 'Export',
};

export interface StudyCard {
  origin: string;
  title: string;
  description: string;
}

export interface Home {
  examples: StudyCard[];
  papers: StudyCard[];
  textbook: StudyCard[];
  recent: (StudyCard & { isEdited: boolean })[];
  /** The file named on the command line, the first time that this is asked. */
  startFile: string | null;
  preferences: Record<string, string>;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface SweepProgress {
  finished: number;
  /** An estimate while loads are being searched for. */
  total: number;
  running: { series: string; load: number; cycle: number }[];
}

interface FigureView {
  /** `names` are those that can be given a style. */
  figure: Figure & { names: string[] };
  svg: string | null;
}

export type HistoryFacet = 'topology' | 'routing' | 'pattern';

/** An empty value lets everything through. */
export interface HistoryFilter extends Record<HistoryFacet | 'text', string> {
  page: number;
}

export interface StoredCurve extends Record<
  HistoryFacet | 'id' | 'name' | 'study' | 'summary' | 'updatedAt',
  string
> {
  points: number;
}

export interface HistoryPage {
  /** The latest first. */
  curves: StoredCurve[];
  total: number;
  pageSize: number;
  choices: Record<HistoryFacet, string[]>;
}

/** An answer for one series. */
export type Named<Answer> = Answer & { name: string };

/** How one multicast scheme sends a message, or why it cannot. */
export interface SchemeResult {
  kind: string;
  title: string;
  result: PricedMessage | null;
  refusal: string | null;
}

export interface HostApi {
  home(): Promise<Home>;
  setPreference(key: string, value: string): Promise<void>;
  /** Reads a study, or converts another program's file into one. Edits that were not saved come back. */
  open(path: string, networkFile?: string): Promise<Outcome<Draft>>;
  /** A draft that has no folder yet, from a study or config and any files that it names. */
  create(study: NamedText, others: NamedText[], networkFile?: string): Promise<Outcome<Draft>>;
  /** Paths in the study are rewritten if it moves to another folder. */
  save(draft: Draft, path: string): Promise<Outcome<Draft>>;
  /** Remembers that the study at this path may run its code. */
  trust(origin: string): Promise<void>;
  /** Reads a file from the disk, by a path from the study's folder. */
  readFile(origin: string, path: string): Promise<Outcome<string>>;
  /** A name like this one that no file beside the study has, unless it has this very text. */
  freeName(draft: Draft, file: NamedText): Promise<string>;
  /** Remembers a study as recent, with its unsaved edits. */
  keep(draft: Draft): Promise<Outcome<null>>;
  /** Checks a study, remembers it as recent, and finds what the store holds of its curves. */
  review(draft: Draft): Promise<Outcome<CurveView[]>>;
  /** Simulates what the store lacks. It ends when the sweep does, or is cancelled. */
  run(draft: Draft): Promise<Outcome<CurveView[]>>;
  cancel(): Promise<void>;
  /** As `flitwork analyze`. A later call stops an earlier one. */
  analyse(draft: Draft): Promise<Outcome<Named<Analysis>[]>>;
  /** As `flitwork route`. A later call stops an earlier one. */
  route(draft: Draft, message: Message): Promise<Outcome<Named<PricedMessage>[]>>;
  list(): Promise<Catalogue>;

  // In this group too, a later call of a method stops the earlier one.
  draw(focus: Focus): Promise<Outcome<Drawing>>;
  exportGraph(focus: Focus, format: GraphFormat, path: string): Promise<Outcome<null>>;
  /** As `flitwork export`. It returns what the config loses. */
  exportBookSim(focus: Focus, path: string): Promise<Outcome<string[]>>;
  measure(focus: Focus): Promise<Outcome<TopologyReport>>;
  prove(focus: Focus): Promise<Outcome<Proof>>;
  bound(focus: Focus): Promise<Outcome<ThroughputReport>>;
  /** A curve from short runs, which are not stored. */
  preview(focus: Focus): Promise<Outcome<PointSummary[]>>;
  routes(focus: Focus, pair: Pair): Promise<Outcome<Routes>>;
  /** The series' own scheme comes first. */
  multicasts(focus: Focus, message: Message): Promise<Outcome<SchemeResult[]>>;
  probe(focus: Focus, pair: Pair, steps: ProbeStep[]): Promise<Outcome<ProbeHop[]>>;
  /** Those of a stored point. */
  channelLoads(focus: Focus, load: number): Promise<Outcome<number[]>>;
  frames(
    focus: Focus,
    scene: Scene,
    first: number,
    router: number | null,
  ): Promise<Outcome<Frame[]>>;
  trace(focus: Focus, scene: Scene, packet: number): Promise<Outcome<PacketTrace>>;
  findDeadlock(focus: Focus, scene: Scene): Promise<Outcome<DeadlockSearch>>;
  /** The study's figure from the points in the store, and if asked its SVG file. Without that, it does not wait for bounds. */
  figure(draft: Draft, format: 'svg' | null): Promise<Outcome<FigureView>>;
  /** Works out all that the figure needs. */
  prepareFigure(draft: Draft): Promise<Outcome<boolean>>;
  /** The path's extension gives the format. It returns the figure's notes. */
  exportFigure(draft: Draft, path: string): Promise<Outcome<string[]>>;
  /** Stops the latest call of one of that group. */
  withdraw(method: string): Promise<void>;

  history(filter: HistoryFilter): Promise<HistoryPage>;
  renameCurve(id: string, name: string): Promise<Outcome<null>>;
  deleteCurve(id: string): Promise<Outcome<null>>;
  /** The study that the curve was first run from. */
  restoreCurve(id: string): Promise<Outcome<Draft>>;
  /** Its points, as a file of outside data. */
  curveData(id: string): Promise<Outcome<string>>;

  /** A native dialog; null if it was dismissed. */
  chooseFile(purpose: FilePurpose, suggestedName: string): Promise<string | null>;
  /** For the browser's stand-in for those dialogs. Null is the folder that the host started in. */
  listFolder(path: string | null): Promise<Outcome<FolderListing>>;
}

export type MenuCommand =
  | 'home'
  | 'new'
  | 'open'
  | 'save'
  | 'save-as'
  | 'undo'
  | 'redo'
  | 'run'
  | 'cancel'
  | 'topology'
  | 'routing'
  | 'multicast'
  | 'results'
  | 'inspect'
  | 'file'
  | 'theme'
  | 'panel'
  | 'shortcuts';

export interface ClientApi {
  onCurve(index: number, curve: CurveView): void;
  onProgress(progress: SweepProgress): void;
  onMenu(command: MenuCommand): void;
  /** A line that users' code has logged, and the method that ran it. */
  onLog(line: string, method: string): void;
  /** A file that the latest reviewed study names has changed on the disk. Null is the study itself. */
  onFileChanged(origin: string, name: string | null): void;
}

export const CLIENT_EVENTS: (keyof ClientApi)[] = [
  'onCurve',
  'onProgress',
  'onMenu',
  'onLog',
  'onFileChanged',
];

/** What Electron's preload script gives the page, as `window.flitworkBridge`. */
export interface Bridge {
  send(message: unknown): void;
  listen(listener: (message: unknown) => void): void;
  /** The path of a dropped `File`, or '' if it has none. */
  pathOf(file: unknown): string;
}

export const IPC_CHANNEL = 'flitwork:rpc';

/** Inline styles are how the component library themes itself. Scripts come from the app alone. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');
