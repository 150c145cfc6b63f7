const { once } = require('node:events');
const { readFile } = require('node:fs/promises');
const http = require('node:http');
const https = require('node:https');
const net = require('node:net');
const path = require('node:path');

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
  '.xml': 'application/xml',
};

/** Whether a program already answers at an address. */
function answers(port, host) {
  return new Promise((resolve) => {
    const socket = net.connect({ port, host, timeout: 1000 });
    const finish = (answered) => () => (socket.destroy(), resolve(answered));
    socket.on('connect', finish(true)).on('error', finish(false)).on('timeout', finish(false));
  });
}

const close = (server) => new Promise((closed) => server.close(closed).closeAllConnections?.());

/**
 * Listens on both addresses of localhost, since a browser tries IPv6 first and would show whatever answers there.
 * Returns the IPv6 listener, which hands its connections to `server`.
 */
async function listenOnLocalhost(server, port) {
  // Windows and macOS would let this take localhost from a program that listens on every address.
  if (port !== 0 && ((await answers(port, '::1')) || (await answers(port, '127.0.0.1')))) {
    throw Object.assign(new Error(`Port ${port} is in use.`), { code: 'EADDRINUSE' });
  }
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const ipv6 = net.createServer((socket) => server.emit('connection', socket));
  try {
    await once(ipv6.listen(server.address().port, '::1'), 'listening');
  } catch (error) {
    // Any other error means that the machine has no IPv6.
    if (error.code !== 'EADDRINUSE') return ipv6;
    await close(server);
    if (port === 0) return listenOnLocalhost(server, port);
    throw error;
  }
  return ipv6;
}

/** Serves a built folder, which is flat, to this machine alone. Port 0 takes any free one; `tls` makes it HTTPS. */
exports.serve = async (folder, { port = 0, headers = {}, tls } = {}) => {
  async function respond(request, response) {
    const name = request.url.match(/^\/(\w[\w.-]*)?(\?|$)/);
    const file = name && path.join(folder, name[1] ?? 'index.html');
    const content = file && (await readFile(file).catch(() => null));
    if (!content) return response.writeHead(404).end('Not found');
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    return response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache', ...headers }).end(content);
  }

  const server = tls ? https.createServer(tls, respond) : http.createServer(respond);
  const ipv6 = await listenOnLocalhost(server, port);
  return {
    server,
    address: `${tls ? 'https' : 'http'}://localhost:${server.address().port}/`,
    close: async () => void (await Promise.all([close(ipv6), close(server)])),
  };
};
