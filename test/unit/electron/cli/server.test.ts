import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { startServer } from '../../../../electron/cli/server';
import { Workbench } from '../../../../electron/host/api/workbench';

const workbench = new Workbench({ storePath: ':memory:' });
let server;
let url;
beforeAll(async () => {
  server = await startServer(workbench, 0);
  url = new URL(server.url);
});
afterAll(async () => {
  await server.close();
  await workbench.close();
});

async function request(path, headers = {}) {
  const [response] = await once(
    get({ host: url.hostname, port: url.port, path, headers }),
    'response',
  );
  response.resume();
  return response;
}

async function connect(search, options) {
  const socket = new WebSocket(`ws://${url.host}/${search}`, options);
  await once(socket, 'open');
  return socket;
}

test('it listens on loopback, and the page needs the token', async () => {
  expect(url.hostname).toBe('127.0.0.1');
  const page = await request(`/${url.search}`);
  expect([page.statusCode, page.headers['content-security-policy']]).toEqual([
    200,
    expect.stringContaining("script-src 'self';"),
  ]);
  for (const path of ['/', '/index.html', '/?token=', `/?token=${'x'.repeat(32)}`])
    expect((await request(path)).statusCode, path).toBe(403);
});

test('the token is no use from another origin or under another name', async () => {
  for (const headers of [
    { origin: 'http://other.example' },
    { origin: 'null' },
    { host: `other.example:${url.port}` },
  ]) {
    expect((await request(`/${url.search}`, headers)).statusCode).toBe(403);
  }
});

test("the cookie opens the app's files and nothing else", async () => {
  const cookie = (await request(`/${url.search}`)).headers['set-cookie'][0].split(';')[0];
  expect((await request('/index.html', { cookie })).statusCode).toBe(200);
  expect((await request('/../../package.json', { cookie })).statusCode).toBe(404);
  await expect(connect('', { origin: url.origin, headers: { cookie } })).rejects.toThrow('403');
});

test('the socket needs both the token and the origin', async () => {
  await expect(connect(url.search, {})).rejects.toThrow('403');
  await expect(connect(url.search, { origin: 'http://127.0.0.1:1' })).rejects.toThrow('403');
  await expect(connect('?token=wrong', { origin: url.origin })).rejects.toThrow('403');
});

test('nonsense on the socket is turned away, and the host goes on answering', async () => {
  const socket = await connect(url.search, { origin: url.origin });
  const call = async (method, ...values) => {
    socket.send(JSON.stringify({ t: 'q', i: method, m: method, a: values }));
    return JSON.parse((await once(socket, 'message'))[0]);
  };
  for (const nonsense of ['not JSON', 'null', '{"t":"q"}']) socket.send(nonsense);
  expect(await call('open', 5)).toHaveProperty('e');
  expect(await call('constructor')).toHaveProperty('e');
  expect((await call('home')).r.examples.length).toBeGreaterThan(0);
  socket.close();
});

test('a port in use is bad input', async () => {
  await expect(startServer(workbench, Number(url.port))).rejects.toThrow(
    `Port ${url.port} is in use`,
  );
});
