import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { addinFiles, manifest } from '../../../scripts/bundle/addin';
import { readDeployment } from '../../../scripts/bundle/deployment';

const parse = (text: string) =>
  new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(text).OfficeApp;
const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

const text = manifest();
const app = parse(text);
const host = app.VersionOverrides.Hosts.Host;

test('it is well formed, and requires what the add-in uses', () => {
  expect(XMLValidator.validate(text)).toBe(true);
  expect(app.Id).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
  expect(app.Requirements.Sets.Set).toEqual([
    { Name: 'SharedRuntime', MinVersion: '1.1' },
    { Name: 'CustomFunctionsRuntime', MinVersion: '1.3' },
    { Name: 'ExcelApi', MinVersion: '1.12' },
  ]);
});

test('the functions, the button and the pane share one long-lived runtime', () => {
  expect(Object.keys(host).slice(0, 3)).toEqual(['Runtimes', 'AllFormFactors', 'DesktopFormFactor']);
  const { resid, lifetime } = host.Runtimes.Runtime;
  expect(lifetime).toBe('long');
  const { FunctionFile, ExtensionPoint } = host.DesktopFormFactor;
  const users = [
    host.AllFormFactors.ExtensionPoint.Page.SourceLocation,
    FunctionFile,
    ExtensionPoint.OfficeTab.Group.Control.Action.SourceLocation,
  ];
  expect(users.map((user) => user.resid)).toEqual([resid, resid, resid]);
  expect(text).not.toMatch(/TaskpaneId|Namespace/);
});

test.each([undefined, 'ALM'])(
  'with the namespace %s, every resource is defined, used and short enough',
  (namespace) => {
    const built = manifest({ namespace });
    const defined = all(built, /<bt:\w+ id="([^"]+)"/g);
    expect(new Set(all(built, /resid="([^"]+)"/g))).toEqual(new Set(defined));
    expect(defined.filter((id) => id.length > 32)).toEqual([]);
  },
);

test('its support links lead to the help page, which is built', () => {
  const urls = app.VersionOverrides.Resources['bt:Urls']['bt:Url'];
  const learnMore = urls.find(({ id }) => id === host.DesktopFormFactor.GetStarted.LearnMoreUrl.resid);
  const files = addinFiles({ help: 'Help' }, {});
  const pages = [app.SupportUrl, learnMore].map(({ DefaultValue }) => files[new URL(DefaultValue).pathname.slice(1)]);
  expect(pages).toEqual(['Help', 'Help']);
});

test('every icon exists, as a PNG of the size that the manifest names', () => {
  const files = addinFiles({}, {});
  const urls = Object.fromEntries(
    app.VersionOverrides.Resources['bt:Images']['bt:Image'].map((image) => [image.id, image.DefaultValue]),
  );
  const named = host.DesktopFormFactor.ExtensionPoint.OfficeTab.Group.Control.Icon['bt:Image'].map(
    ({ size, resid }) => [urls[resid], Number(size)],
  );
  for (const [url, size] of [...named, [app.IconUrl.DefaultValue, 32], [app.HighResolutionIconUrl.DefaultValue, 64]]) {
    const png = files[new URL(url).pathname.slice(1)];
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', size, size]);
  }
});

describe('a deployment', () => {
  test('moves every address, and puts its namespace after the metadata', () => {
    const deployed = manifest(readDeployment(['https://addins.example.com/R&D/$1 alm'], 'alm'));
    expect(XMLValidator.validate(deployed)).toBe(true);
    const folders = all(deployed, /DefaultValue="(http[^"]+\/)/g);
    expect(new Set(folders)).toEqual(new Set(['https://addins.example.com/R&amp;D/$1%20alm/']));
    const { Hosts, Resources } = parse(deployed).VersionOverrides;
    expect(Object.keys(Hosts.Host.AllFormFactors.ExtensionPoint).slice(0, 4)).toEqual([
      'Script',
      'Page',
      'Metadata',
      'Namespace',
    ]);
    expect(Resources['bt:ShortStrings']['bt:String']).toContainEqual({ id: 'Namespace', DefaultValue: 'ALM' });
  });

  test.each([
    [[]],
    [['example.com']],
    [['http://example.com']],
    [['https://example.com/?a']],
    [['https://me:secret@example.com']],
  ])('refuses the address %j', (addresses) =>
    expect(() => readDeployment(addresses)).toThrow('Give the HTTPS address'),
  );

  test.each(['', '1A', 'A"B', 'A.B'])('refuses the namespace %j', (namespace) => {
    expect(() => readDeployment(['https://example.com'], namespace)).toThrow('cannot be a namespace');
  });
});
