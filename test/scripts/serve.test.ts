import { once } from 'node:events';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import path from 'node:path';
import { serve } from '../../scripts/serve';
import { scratchFolder } from '../support/scratch';

test('the server gives the files of its folder, with their types, and nothing else', async () => {
  const parent = scratchFolder({
    'site/index.html': 'page',
    'site/a.js': 'code',
    'site/.hidden': 'x',
    'private.txt': 'x',
  });
  const server = await serve(path.join(parent, 'site'));
  const { port } = new URL(server.address);
  const ask = (target: string) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path: target }, (response) =>
        resolve(`${response.resume().statusCode} ${response.headers['content-type'] ?? ''}`.trim()),
      ),
    );
  try {
    expect(await ask('/?_host_Info=Excel')).toBe('200 text/html; charset=utf-8');
    expect(await ask('/a.js?123')).toBe('200 text/javascript');
    for (const target of ['/../private.txt', '/..%2fprivate.txt', '/..\\private.txt', '/.hidden', '/%', '/none.js']) {
      expect([target, await ask(target)]).toEqual([target, '404']);
    }
  } finally {
    await server.close();
  }
});

const hasIpv6 = Object.values(networkInterfaces()).some((each) => each.some(({ address }) => address === '::1'));

test.each(hasIpv6 ? ['127.0.0.1', '::1'] : ['127.0.0.1'])(
  'a port that is taken on %s is refused, and once free is served there',
  async (host) => {
    const folder = scratchFolder({ 'index.html': 'page' });
    // Serving first finds a port that is free on both addresses.
    const first = await serve(folder);
    const { port } = first.server.address();
    await first.close();

    const other = createServer((socket) => socket.destroy());
    await once(other.listen(port, host), 'listening');
    try {
      const unwanted = serve(folder, { port }).then((server) => server.close());
      await expect(unwanted).rejects.toMatchObject({ code: 'EADDRINUSE' });
    } finally {
      await once(other.close(), 'close');
    }

    const server = await serve(folder, { port });
    try {
      const [response] = await once(get({ host, port, headers: { connection: 'keep-alive' } }), 'response');
      expect(response.statusCode).toBe(200);
    } finally {
      await server.close();
    }
  },
);
