// What the command prints with --json. docs/command-line.md describes it, and programs rely on it.
import type { Analysis } from './analysis/analyse';
import type { PointResult, PointSummary } from './engine/contract/result';
import type { Bracket } from './study/saturation-bracket';
import type { Settings } from './study/fields';

export interface StudyReport {
  title: string;
  /** The settings have every default filled in. */
  series: { name: string; settings: Settings }[];
  warnings: string[];
}

interface SeriesReport {
  name: string;
  varied: Settings;
  topology: { routers: number; terminals: number; channels: number };
  capacity: number | null;
  meanPacketFlits: number;
  saturation: Bracket;
  warnings: string[];
  error: string | null;
  channelEnds?: [from: number, to: number][];
}

type PointReport = PointSummary &
  Partial<PointResult> & {
    series: string;
    offeredPackets: number;
    offeredFractionOfCapacity: number | null;
    cached: boolean;
  };

export interface RunReport {
  title: string;
  engineVersion: number;
  series: SeriesReport[];
  points: PointReport[];
}

export interface AnalysisReport {
  title: string;
  series: (Analysis & { name: string })[];
}
