// Nothing here runs Microsoft's tools or builds anything: npm, the system and the bundler are fakes.
import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import path from 'node:path';
import folders from '../../scripts/bundle/folders';
import { build } from '../../scripts/bundle/targets';
import { startHost, stopHost } from '../../scripts/launch/hosts';
import { isInstalled } from '../../scripts/launch/install';
import { runNpm } from '../../scripts/launch/run';
import { serve } from '../../scripts/serve';
import { scratchFolder } from '../support/scratch';

jest.mock('node:child_process', () => ({ spawnSync: jest.fn() }));
jest.mock('node:os', () => ({ ...jest.requireActual('node:os'), homedir: jest.fn(() => '') }));
jest.mock('../../scripts/bundle/targets', () => ({ build: jest.fn() }));
jest.mock('../../scripts/launch/run', () => ({
  root: jest.requireActual('../support/scratch').scratchFolder({ 'build/addin/manifest.xml': '' }),
  runNpm: jest.fn(),
}));
jest.mock('../../scripts/serve', () => ({ serve: jest.fn() }));

const { platform } = process;
const manifest = path.join(folders.addin, 'manifest.xml');
const close = jest.fn();
const toolsRun = () => jest.mocked(runNpm).mock.calls.map(([args]) => args.join(' '));
let printed: string;

function onWindows({ excel }: { excel: boolean }) {
  Object.defineProperty(process, 'platform', { value: 'win32' });
  jest.mocked(spawnSync).mockReturnValue({ status: excel ? 0 : 1 } as never);
}

const home = scratchFolder({
  '.office-addin-dev-certs/localhost.key': 'the key',
  '.office-addin-dev-certs/localhost.crt': 'the certificate',
});

beforeEach(() => {
  jest.resetAllMocks();
  printed = '';
  for (const stream of ['log', 'error'] as const)
    jest.spyOn(console, stream).mockImplementation((text) => (printed += text));
  jest.mocked(homedir).mockReturnValue(home);
  jest.mocked(build).mockImplementation(async (target) => folders[target]);
  jest
    .mocked(serve)
    .mockImplementation(async (_, { port, tls }) => ({ address: `http${tls ? 's' : ''}://localhost:${port}/`, close }));
});

afterEach(() => Object.defineProperty(process, 'platform', { value: platform }));

test('with Excel, the add-in is served over HTTPS and sideloaded by pinned tools, and stopping undoes that', async () => {
  onWindows({ excel: true });
  await startHost({ port: '4000' });
  const [[folder, { tls }]] = jest.mocked(serve).mock.calls;
  expect([folder, String(tls.key), String(tls.cert)]).toEqual([folders.addin, 'the key', 'the certificate']);
  expect(build).toHaveBeenCalledWith('addin', { address: 'https://localhost:4000/' });
  expect(printed).toContain('https://localhost:4000/');
  await stopHost();
  expect(toolsRun()).toEqual([
    'exec --yes --package=office-addin-dev-certs@3.0.0 -- office-addin-dev-certs install',
    `exec --yes --package=office-addin-debugging@7.0.0 -- office-addin-debugging start ${manifest} desktop --app excel --no-debug`,
    `exec --yes --package=office-addin-debugging@7.0.0 -- office-addin-debugging stop ${manifest}`,
  ]);
});

test.each([
  ['without Excel', false, {}],
  ['when it is asked for', true, { workbench: true }],
])('the workbench is served %s, with no certificate and nothing fetched', async (_, excel, options) => {
  onWindows({ excel });
  await startHost(options);
  expect(jest.mocked(serve).mock.calls).toEqual([[folders.workbench, { port: 3000 }]]);
  expect(printed).toContain('http://localhost:3000/');
  expect(toolsRun()).toEqual([]);
});

test('without Excel, stopping fetches nothing', async () => {
  onWindows({ excel: false });
  await stopHost();
  expect(toolsRun()).toEqual([]);
});

test('if sideloading fails, it says why and serves the workbench', async () => {
  onWindows({ excel: true });
  jest.mocked(runNpm).mockResolvedValueOnce(undefined).mockRejectedValueOnce(new Error('No network.'));
  await startHost({});
  expect(close).toHaveBeenCalledTimes(1);
  expect(printed).toMatch(/could not be loaded into Excel.*No network\..*workbench is at/s);
});

test('a busy usual port gives way to the next, but a chosen one is reported', async () => {
  const busy = Object.assign(new Error(), { code: 'EADDRINUSE' });
  jest.mocked(serve).mockRejectedValueOnce(busy);
  expect((await startHost({ workbench: true })).address).toBe('http://localhost:3001/');
  jest.mocked(serve).mockRejectedValueOnce(busy);
  await expect(startHost({ workbench: true, port: '5000' })).rejects.toThrow('Choose another port');
  for (const port of ['many', '1.5', '70000']) await expect(startHost({ port })).rejects.toThrow('whole number');
});

test('a missing or outdated package calls for an install', () => {
  const packages = { '': { devDependencies: { jest: '^30' } }, 'node_modules/jest': { version: '30.1.0' } };
  const clone = (files = {}) => scratchFolder({ 'package-lock.json': JSON.stringify({ packages }), ...files });
  expect(isInstalled(clone())).toBe(false);
  expect(isInstalled(clone({ 'node_modules/jest/package.json': '{"version":"30.0.0"}' }))).toBe(false);
  expect(isInstalled(clone({ 'node_modules/jest/package.json': '{"version":"30.1.0"}' }))).toBe(true);
});
