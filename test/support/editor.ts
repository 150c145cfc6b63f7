// An editor's side of the Language Server Protocol, on Microsoft's own client connection.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** Starts the server of a build as VS Code does. */
export async function startEditor(folder: string) {
  const command = [path.join(folder, 'alm.js'), 'lsp', '--stdio', `--clientProcessId=${process.pid}`];
  const server = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const waiting = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (params) => waiting.get(params.uri)?.(params));
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});

  async function open(name: string, text: string) {
    const uri = name.startsWith('untitled:') ? name : pathToFileURL(name).href;
    const document = TextDocument.create(uri, 'alm', 1, text);
    const tell = (method, params) => connection.sendNotification(`textDocument/${method}`, params);
    const file = {
      document,
      diagnostics: [],
      /** Does something, and waits for the diagnostics that follow. */
      async after(action) {
        const published = new Promise((resolve) => waiting.set(uri, resolve));
        await action();
        file.diagnostics = (await published).diagnostics;
      },
      ask: (method, params = {}) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
      /** The position just after some text. */
      past: (found) => document.positionAt(document.getText().indexOf(found) + found.length),
      edit(edits) {
        const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
        TextDocument.update(document, contentChanges, document.version + 1);
        return file.after(() =>
          tell('didChange', { textDocument: { uri, version: document.version }, contentChanges }),
        );
      },
      close: () => file.after(() => tell('didClose', { textDocument: { uri } })),
    };
    await file.after(() => tell('didOpen', { textDocument: { uri, languageId: 'alm', version: 1, text } }));
    return file;
  }

  /** The server's exit status. */
  async function stop() {
    await connection.sendRequest('shutdown');
    const exited = once(server, 'exit');
    await connection.sendNotification('exit');
    connection.dispose();
    return (await exited)[0];
  }
  return { open, stop };
}
