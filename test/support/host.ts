import { createBirpc } from 'birpc';
import { onTestFinished } from 'vitest';
import { Connection } from '../../electron/host/api/connection';
import { Workbench } from '../../electron/host/api/workbench';

/** A host as a page sees it, for the length of one test. */
export function connect(listeners = {}, storePath = ':memory:') {
  const workbench = new Workbench({ storePath });
  const { port1, port2 } = new MessageChannel();
  const channelOf = (port) => ({
    post: (message) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
  });
  const connection = new Connection(workbench, channelOf(port1), null);
  onTestFinished(() => {
    connection.stopWork();
    port1.close();
    return workbench.close();
  });
  const ignore = () => undefined;
  return createBirpc(
    { onCurve: ignore, onProgress: ignore, onLog: ignore, onFileChanged: ignore, ...listeners },
    { ...channelOf(port2), timeout: -1 },
  );
}

export function draftOf(text, files = {}) {
  return {
    text,
    savedText: text,
    files,
    origin: 'study.yaml',
    canOverwrite: true,
    isTrusted: true,
    notes: [],
  };
}
