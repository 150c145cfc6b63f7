const { readFile } = require('node:fs/promises');
const http = require('node:http');
const https = require('node:https');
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

/** Serves a built folder, which is flat, to this machine alone. Port 0 takes any free one; `tls` makes it HTTPS. */
exports.serve = (folder, { port = 0, headers = {}, tls } = {}) => {
  async function respond(request, response) {
    const name = request.url.match(/^\/(\w[\w.-]*)?(\?|$)/);
    const file = name && path.join(folder, name[1] ?? 'index.html');
    const content = file && (await readFile(file).catch(() => null));
    if (!content) return response.writeHead(404).end('Not found');
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    return response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache', ...headers }).end(content);
  }

  const server = tls ? https.createServer(tls, respond) : http.createServer(respond);
  return new Promise((resolve, reject) => {
    server.on('error', reject).listen(port, '127.0.0.1', () =>
      resolve({
        server,
        address: `${tls ? 'https' : 'http'}://localhost:${server.address().port}/`,
        close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
      }),
    );
  });
};
