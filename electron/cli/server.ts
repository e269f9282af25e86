import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { WebSocketServer, type WebSocket } from 'ws';
import { CONTENT_SECURITY_POLICY } from '../../shared/api';
import { InputError } from '../../shared/common/input-error';
import { Connection } from '../host/api/connection';
import { RENDERER_FOLDER } from '../host/files/locations';
import type { Workbench } from '../host/api/workbench';

export interface Server {
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** Any port, as an SSH tunnel may change it. Any other name may have been pointed here by a stranger. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

function isSecret(given: string | null | undefined, secret: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}

function isFromOwnOrigin({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`);
}

function attach(workbench: Workbench, socket: WebSocket): void {
  const connection = new Connection(
    workbench,
    {
      post: (message: string) => socket.send(message),
      on: (receive) => socket.on('message', receive),
      // An error has no JSON form of its own.
      serialize: (message: { e?: unknown }) =>
        JSON.stringify(message.e instanceof Error ? { ...message, e: message.e.message } : message),
      deserialize: (message: Buffer) => JSON.parse(message.toString()) as unknown,
    },
    null,
  );
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.stopWork());
}

/** Serves the renderer and the host on loopback, to whoever has the token in the returned URL. */
export async function startServer(workbench: Workbench, port: number): Promise<Server> {
  const token = randomBytes(24).toString('base64url');
  // Browsers send a cookie to every port of a host, so it opens the page's own files and no more.
  const assetKey = randomBytes(24).toString('base64url');
  const cookieName = `flitwork-${randomBytes(4).toString('hex')}`;
  const hasToken = ({ url = '' }: IncomingMessage): boolean =>
    isSecret(new URLSearchParams(url.split('?')[1]).get('token'), token);
  const hasAssetKey = ({ headers }: IncomingMessage): boolean =>
    isSecret(new RegExp(`(?:^|; )${cookieName}=([^;]*)`).exec(headers.cookie ?? '')?.[1], assetKey);

  const sendAsset = sirv(RENDERER_FOLDER, { etag: true });
  const server = createServer((request, response) => {
    response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    response.setHeader('Referrer-Policy', 'no-referrer');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    if (!isFromOwnOrigin(request) || !(hasToken(request) || hasAssetKey(request))) {
      response
        .writeHead(403, { 'Content-Type': 'text/plain' })
        .end('Open the address that "flitwork serve" printed, token and all.\n');
      return;
    }
    response.setHeader(
      'Set-Cookie',
      `${cookieName}=${assetKey}; HttpOnly; SameSite=Strict; Path=/`,
    );
    sendAsset(request, response);
  });

  const sockets = new WebSocketServer({ noServer: true });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (request.headers.origin !== undefined && isFromOwnOrigin(request) && hasToken(request)) {
      sockets.handleUpgrade(request, stream, head, (socket) => attach(workbench, socket));
    } else {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    }
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    throw new InputError(
      `Port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}. Choose another, or leave --port out.`,
    );
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
