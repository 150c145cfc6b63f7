import { get } from 'node:http';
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
