import { CodeActionKind, createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../../package.json';
import { Checker } from './checker';
import { completionsAt, formatting, hoverAt, symbolsOf } from './language';
import { codeActions, problemOf } from './problems';

/** Checking waits for a pause in typing, since it may read large tables. */
const PAUSE_MS = 200;

/** Serves an editor on standard input and output, until it leaves. */
export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const checker = new Checker(() => documents.all().forEach(checkSoon));
  const timers = new Map<string, NodeJS.Timeout>();

  async function publish(document: TextDocument): Promise<void> {
    const { uri, version } = document;
    const found = await checker.check(document);
    if (!found || documents.get(uri) !== document) return;
    await connection.sendDiagnostics({ uri, version, diagnostics: found.map((each) => problemOf(document, each)) });
  }

  function checkSoon(document: TextDocument): void {
    const fail = (error: unknown): void => connection.console.error(`Could not check ${document.uri}: ${error}`);
    clearTimeout(timers.get(document.uri));
    timers.set(
      document.uri,
      setTimeout(() => publish(document).catch(fail), PAUSE_MS),
    );
  }

  /** A request about a document that is not open has no answer. */
  function about<T>({ uri }: { uri: string }, answer: (document: TextDocument) => T): T | null {
    const document = documents.get(uri);
    return document ? answer(document) : null;
  }

  connection.onInitialize(() => ({
    serverInfo: { name: 'alm', version: manifest.version },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      completionProvider: { triggerCharacters: ['.', '('] },
      hoverProvider: true,
      documentSymbolProvider: true,
      documentFormattingProvider: true,
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    },
  }));
  connection.onCompletion(({ textDocument, position }) => about(textDocument, (each) => completionsAt(each, position)));
  connection.onHover(({ textDocument, position }) => about(textDocument, (each) => hoverAt(each, position)));
  connection.onDocumentSymbol(({ textDocument }) => about(textDocument, symbolsOf));
  connection.onDocumentFormatting(({ textDocument }) => about(textDocument, formatting));
  connection.onCodeAction((params) => about(params.textDocument, (each) => codeActions(each, checker, params)));

  documents.onDidChangeContent(({ document }) => checkSoon(document));
  documents.onDidClose(({ document: { uri } }) => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.listen(connection);
  connection.listen();
}
