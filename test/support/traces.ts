import { packetsOf, TraceFileReader } from '../../shared/traffic/files/tables';

export function readTrace(pieces, file, terminalCount) {
  return packetsOf(new TraceFileReader(pieces, file, terminalCount));
}
