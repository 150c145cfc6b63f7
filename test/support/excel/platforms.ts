// What office.js finds around it on each platform. The scripts are text, so that no compiler adds helpers to them.
// Each passes requests to the test's `excelExecute`, and defines `excelSend` for messages to the add-in.

/** The last field asks for a shared runtime and custom functions. */
const hostInfo = (platform: string, version: string) => ['Excel', platform, version, 'en-US', '', '', '', '3'];

/** What the host supports, as a JavaScript string that holds JSON. */
const requirements = (sets: Record<string, string>) =>
  JSON.stringify(
    JSON.stringify({ sharedruntime: '1.1', customfunctionsruntime: '1.3', customfunctions: '1.7', ...sets }),
  );

export const windowsQuery = `?_host_Info=${hostInfo('Win32', '16.01').join('$')}`;

/** Runs in the add-in's own page. It offers no more than the manifest requires. */
export const windowsScript = `{
  const array = (items) => ({ toArray: () => items });
  const context = {
    AppType: 1, SolutionRef: 'test', AppVersionMajor: 16, AppVersionMinor: 1, AppUILocale: 'en-US', AppDataLocale: 'en-US',
    DocUrl: 'Book1.xlsx', AppCapabilities: 0, ActivationMode: 1, ControlIntegrationLevel: 0, Settings: { Read() {} },
    SupportedMatrix: ${requirements({ excelapi: '1.12', delayforcelledit: '1.1' })},
  };
  window.external = {
    GetContext: () => Object.fromEntries(Object.entries(context).map(([name, value]) => ['Get' + name, () => value])),
    Execute(id, [request], done) {
      if (id !== 93) return done(array([0]));
      excelExecute(request[4], request[6]).then((body) => done(array([0, 200, [], body])));
    },
    RegisterEvent(id, target, handler, done) {
      if (id === 33) window.excelSend = (entries) => handler(id, array(entries.map(array)));
      done(array([0]));
    },
  };
}`;

/** A page of another origin that holds the add-in in a frame. */
export const webPage = (addin: string) => `<!doctype html><link rel="icon" href="data:,"><body><script>
  const frame = Object.assign(document.createElement('iframe'), { width: 350, height: 680 });
  frame.name = JSON.stringify({
    hostInfo: '${hostInfo('Web', '16.00').join('|')}',
    xdmInfo: 'conversation|addin|' + location.origin,
    serializerVersion: 1,
  });
  frame.src = '${addin}';
  const context = {
    _id: 'addin', _appName: 16, _appVersion: '16.0', _appUILocale: 'en-US', _dataLocale: 'en-US', _docUrl: 'Book1.xlsx',
    _clientMode: 0, _settings: [], _reason: 'inserted', _requirementMatrix: ${requirements({ excelapi: '1.16' })},
  };
  addEventListener('message', async ({ data, origin }) => {
    const request = JSON.parse(data);
    const post = (_responseType, _data) =>
      frame.contentWindow.postMessage(JSON.stringify({ ...request, _messageType: 1, _errorCode: 0, _responseType, _data }), origin);
    if (request._actionName === 'ContextActivationManager_getAppContextAsync') return post(0, context);
    if (request._actionName === 'richApiMessage') window.excelSend = (entries) => post(1, { ArrayData: entries });
    if (request._data?.DdaMethod?.DispatchId !== 93) return post(0, { Error: 0 });
    const message = request._data.ArrayData;
    post(0, { Error: 0, Data: [200, [], await excelExecute(message[4], message[6])] });
  });
  document.body.append(frame);
</script>`;
