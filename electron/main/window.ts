import { join } from 'node:path';
import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { DIALOG_TITLES, IPC_CHANNEL, type MenuCommand } from '../../shared/api';
import { Connection, type NativeDialog } from '../host/api/connection';
import { RESOURCES_FOLDER, ROOT } from '../host/files/locations';
import type { Workbench } from '../host/api/workbench';
import { APP_URL } from './app-scheme';

const connections = new Map<BrowserWindow, Connection>();

function dialogsFor(window: BrowserWindow): NativeDialog {
  const studies = { name: 'Studies', extensions: ['yaml', 'yml', 'json', 'flitwork'] };
  return async (purpose, suggestedName) => {
    if (purpose === 'save' || purpose === 'export') {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: suggestedName,
        filters: purpose === 'save' ? [studies] : [],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return canceled ? null : filePath;
    }
    // BookSim configs often have no extension, so every file is offered.
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title: DIALOG_TITLES[purpose],
      properties: ['openFile'],
    });
    return canceled ? null : filePaths[0];
  };
}

export function openWindow(workbench: Workbench): void {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    icon: join(RESOURCES_FOLDER, 'icon.png'),
    minWidth: 900,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#f5f6f8',
    webPreferences: {
      preload: join(ROOT, 'dist', 'node', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  const connection = new Connection(
    workbench,
    {
      post: (message) => {
        if (!webContents.isDestroyed()) webContents.send(IPC_CHANNEL, message);
      },
      on: (receive) =>
        webContents.ipc.on(IPC_CHANNEL, ({ senderFrame }, message: unknown) => {
          if (senderFrame?.url.startsWith(APP_URL)) receive(message);
        }),
    },
    dialogsFor(window),
  );
  connections.set(window, connection);

  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('did-start-loading', () => connection.stopWork());
  // Unsaved edits are in the store, so a page that has crashed comes back with them.
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload();
  });
  window.on('closed', () => {
    connection.stopWork();
    connections.delete(window);
  });
  void window.loadURL(APP_URL);
}

export function sendMenuCommand(command: MenuCommand): void {
  const window = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows().at(0);
  if (window) void connections.get(window)?.client.onMenu(command);
}
