const { LanguageClient, TransportKind } = require('vscode-languageclient/node');

let client;

/** The server is packed with the extension, and runs on VS Code's own Node.js. */
exports.activate = (context) => {
  const server = { module: context.asAbsolutePath('server/alm.js'), args: ['lsp'], transport: TransportKind.stdio };
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'alm' }));
  client = new LanguageClient('alm', 'Pension ALM', server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
