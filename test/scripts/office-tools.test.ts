// npm is a fake, which writes a package of this test's own.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { officeTool } from '../../scripts/launch/office-tools';
import { npmInstall } from '../../scripts/launch/run';

jest.mock('../../scripts/launch/run', () => ({
  root: jest.requireActual('../support/scratch').scratchFolder(),
  npmInstall: jest.fn(),
}));

test('the tools are fetched at pinned versions, again after a failure, and then no more', async () => {
  const name = 'office-addin-dev-certs';
  jest.spyOn(console, 'error').mockImplementation(() => {});
  npmInstall.mockRejectedValueOnce(new Error('No network.')).mockImplementation(async (folder) => {
    const { dependencies } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
    mkdirSync(path.join(folder, 'node_modules', name), { recursive: true });
    writeFileSync(path.join(folder, 'node_modules', name, 'index.js'), `exports.version = '${dependencies[name]}';`);
  });
  await expect(officeTool(name)).rejects.toThrow('No network.');
  expect([await officeTool(name), await officeTool(name)]).toEqual([{ version: '3.0.0' }, { version: '3.0.0' }]);
  expect(npmInstall).toHaveBeenCalledTimes(2);
});
