import { isAbsolute, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { net, protocol, session } from 'electron';
import { CONTENT_SECURITY_POLICY } from '../../shared/api';
import { RENDERER_FOLDER } from '../host/files/locations';

const SCHEME = 'flitwork';
/** A page loaded from file:// could read any file, so the renderer has an origin of its own. */
export const APP_URL = `${SCHEME}://app/`;

/** Call this before the app is ready. */
export function declareAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

async function respond(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const path = join(
    RENDERER_FOLDER,
    pathname === '/' ? 'index.html' : decodeURIComponent(pathname),
  );
  const inside = relative(RENDERER_FOLDER, path);
  if (!request.url.startsWith(APP_URL) || inside.startsWith('..') || isAbsolute(inside)) {
    return new Response('Not found', { status: 404 });
  }
  const file = await net.fetch(pathToFileURL(path).href);
  const headers = new Headers(file.headers);
  headers.set('Content-Security-Policy', CONTENT_SECURITY_POLICY);
  return new Response(file.body, { status: file.status, headers });
}

export function serveAppScheme(): void {
  protocol.handle(SCHEME, respond);
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) =>
    answer(false),
  );
  session.defaultSession.setPermissionCheckHandler(() => false);
}
