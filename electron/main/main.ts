import { fileURLToPath } from 'node:url';
import { app, dialog, Menu } from 'electron';
import { messageOf } from '../../shared/common/input-error';
import { defaultStorePath } from '../host/files/locations';
import { Workbench } from '../host/api/workbench';
import { declareAppScheme, serveAppScheme } from './app-scheme';
import { buildMenu } from './menu';
import { openWindow, sendMenuCommand } from './window';

declareAppScheme();

// Unpackaged, the first plain argument is the app's own folder. A Linux desktop passes a URL.
const argument = process.argv.slice(1).filter((word) => !word.startsWith('-'))[
  app.isPackaged ? 0 : 1
];
let startFile = argument?.startsWith('file:') ? fileURLToPath(argument) : argument;
let openFile = (path: string): void => void (startFile = path);

// macOS names a file only by this event, which can come before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});

function start(): void {
  const workbench = new Workbench({ storePath: defaultStorePath(), startFile });
  serveAppScheme();
  Menu.setApplicationMenu(buildMenu(sendMenuCommand));
  openWindow(workbench);

  openFile = (path) => {
    workbench.startFile = path;
    openWindow(workbench);
  };
  app.on('activate', (_, hasVisibleWindows) => {
    if (!hasVisibleWindows) openWindow(workbench);
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workbench.close().finally(() => app.quit());
  });
}

app.on('window-all-closed', () => {
  if (process.platform !== 'darwin') app.quit();
});

// Awaiting this at the top level would hold back the very event that it waits for.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Flitwork cannot start', messageOf(error));
    app.exit(1);
  });
