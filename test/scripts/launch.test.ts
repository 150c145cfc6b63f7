// Nothing here runs Microsoft's tools or builds anything: they, the system and the bundler are fakes.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import folders from '../../scripts/bundle/folders';
import { build } from '../../scripts/bundle/targets';
import { startHost, stopHost } from '../../scripts/launch/hosts';
import { isInstalled } from '../../scripts/launch/install';
import { officeTool } from '../../scripts/launch/office-tools';
import { root } from '../../scripts/launch/run';
import { serve } from '../../scripts/serve';
import { scratchFolder } from '../support/scratch';

jest.mock('node:child_process', () => ({ spawnSync: jest.fn() }));
jest.mock('../../scripts/bundle/targets', () => ({ build: jest.fn() }));
jest.mock('../../scripts/launch/office-tools', () => ({ officeTool: jest.fn() }));
jest.mock('../../scripts/serve', () => ({ serve: jest.fn() }));

const { platform } = process;
const manifest = path.join(folders.addin, 'manifest.xml');
const close = jest.fn();
const [getHttpsServerOptions, startDebugging, stopDebugging, unregisterAddIn] = [0, 1, 2, 3].map(() => jest.fn());
const tools = {
  'office-addin-dev-certs': { getHttpsServerOptions },
  'office-addin-debugging': { startDebugging, stopDebugging },
  'office-addin-dev-settings': { unregisterAddIn },
};
let printed: string;

function onWindows({ excel }: { excel: boolean }) {
  Object.defineProperty(process, 'platform', { value: 'win32' });
  jest.mocked(spawnSync).mockReturnValue({ status: excel ? 0 : 1 } as never);
}

beforeEach(() => {
  jest.resetAllMocks();
  printed = '';
  for (const stream of ['log', 'error'] as const)
    jest.spyOn(console, stream).mockImplementation((text) => (printed += text));
  jest.mocked(officeTool).mockImplementation(async (name) => tools[name]);
  getHttpsServerOptions.mockResolvedValue({ key: 'the key', cert: 'the certificate' });
  jest.mocked(build).mockImplementation(async (target) => folders[target]);
  jest
    .mocked(serve)
    .mockImplementation(async (_, { port, tls }) => ({ address: `http${tls ? 's' : ''}://localhost:${port}/`, close }));
});

afterEach(() => Object.defineProperty(process, 'platform', { value: platform }));

test('with Excel, the add-in is served over HTTPS and sideloaded, and stopping undoes that', async () => {
  onWindows({ excel: true });
  await startHost({ port: '4000' });
  const [[folder, { tls }]] = jest.mocked(serve).mock.calls;
  expect([folder, String(tls.key), String(tls.cert)]).toEqual([folders.addin, 'the key', 'the certificate']);
  expect(build).toHaveBeenCalledWith('addin', { address: 'https://localhost:4000/' });
  expect(printed).toContain('https://localhost:4000/');
  expect(startDebugging).toHaveBeenCalledWith(manifest, { appType: 'desktop', app: 'excel', enableDebugging: false });
  await stopHost();
  for (const tool of [unregisterAddIn, stopDebugging])
    expect(tool).toHaveBeenCalledWith(path.join(root, 'manifest.xml'));
});

test.each([
  ['without Excel', false, {}],
  ['when it is asked for', true, { workbench: true }],
])('the workbench is served %s, with no certificate and nothing fetched', async (_, excel, options) => {
  onWindows({ excel });
  await startHost(options);
  expect(jest.mocked(serve).mock.calls).toEqual([[folders.workbench, { port: 3000 }]]);
  expect(printed).toContain('http://localhost:3000/');
  expect(officeTool).not.toHaveBeenCalled();
});

test('without Excel, stopping fetches nothing', async () => {
  onWindows({ excel: false });
  await stopHost();
  expect(officeTool).not.toHaveBeenCalled();
});

test.each([
  ['fetching the tools', officeTool, 0],
  ['the certificate', getHttpsServerOptions, 0],
  ['sideloading', startDebugging, 1],
])('if %s fails, it says why, claims no success and serves the workbench', async (_, step, closed) => {
  onWindows({ excel: true });
  step.mockRejectedValueOnce(new Error('Refused.'));
  expect((await startHost({})).address).toBe('http://localhost:3000/');
  expect(close).toHaveBeenCalledTimes(closed);
  expect(printed).toMatch(/could not be loaded into Excel.*Refused\..*workbench is at/s);
  expect(printed).not.toContain('is registered');
});

test('if the workbench cannot be built, its server is closed and no address is given', async () => {
  jest.mocked(build).mockRejectedValueOnce(new Error('The build failed.'));
  await expect(startHost({ workbench: true })).rejects.toThrow('The build failed.');
  expect(close).toHaveBeenCalledTimes(1);
  expect(printed).not.toContain('localhost');
});

test('if the add-in cannot be unregistered, stopping fails and says why', async () => {
  onWindows({ excel: true });
  unregisterAddIn.mockRejectedValueOnce(new Error('Access is denied.'));
  await expect(stopHost()).rejects.toThrow('could not be taken out of Excel. Access is denied.');
  expect(printed).toBe('');
});

test.each(['EADDRINUSE', 'EACCES'])(
  'on %s the usual port gives way to the next, but a chosen one is reported',
  async (code) => {
    const busy = Object.assign(new Error(), { code });
    jest.mocked(serve).mockRejectedValueOnce(busy);
    expect((await startHost({ workbench: true })).address).toBe('http://localhost:3001/');
    expect(printed).toContain('work from port 3000 will not show here');
    jest.mocked(serve).mockRejectedValueOnce(busy);
    await expect(startHost({ workbench: true, port: '5000' })).rejects.toThrow('Choose another port');
    for (const port of ['many', '1.5', '40o0', '70000'])
      await expect(startHost({ port })).rejects.toThrow('whole number');
  },
);

test('a missing or outdated package calls for an install', () => {
  const packages = { '': { devDependencies: { jest: '^30' } }, 'node_modules/jest': { version: '30.1.0' } };
  const clone = (files = {}) => scratchFolder({ 'package-lock.json': JSON.stringify({ packages }), ...files });
  expect(isInstalled(clone())).toBe(false);
  expect(isInstalled(clone({ 'node_modules/jest/package.json': '{"version":"30.0.0"}' }))).toBe(false);
  expect(isInstalled(clone({ 'node_modules/jest/package.json': '{"version":"30.1.0"}' }))).toBe(true);
});
