// The language's editing services, in the protocol's terms.
import {
  type CompletionItem,
  CompletionItemKind,
  type DocumentSymbol,
  type Hover,
  type Position,
  type Range,
  SymbolKind,
  type TextEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  type ColumnMeanings,
  completions,
  formatScenario,
  hover,
  outline,
  type OutlineItem,
} from '../../../dsl/editing';
import { useOf } from '../../inputs/preview/uses';
import { Meanings } from '../../inputs/tables/meanings';

export const rangeOf = (document: TextDocument, { from, to }: { from: number; to: number }): Range => ({
  start: document.positionAt(from),
  end: document.positionAt(to),
});

const meanings: ColumnMeanings = (setting) => {
  const use = useOf(setting);
  return use ? [...new Set(new Meanings(use.expected).offered)] : [];
};

export function completionsAt(document: TextDocument, position: Position): CompletionItem[] {
  const to = document.offsetAt(position);
  const { from, options } = completions(document.getText(), to, meanings);
  const range = rangeOf(document, { from, to });
  return options.map(({ label, detail, help, apply = label }) => ({
    label,
    kind: detail === 'keyword' ? CompletionItemKind.Keyword : CompletionItemKind.Property,
    detail,
    documentation: help,
    textEdit: { range, newText: apply },
  }));
}

export function hoverAt(document: TextDocument, position: Position): Hover | null {
  const found = hover(document.getText(), document.offsetAt(position), meanings);
  if (!found) return null;
  // Help may quote the user's text, which as Markdown could hold a link or a picture.
  return { contents: { kind: 'plaintext', value: `${found.title}\n\n${found.help}` }, range: rangeOf(document, found) };
}

const symbolKinds: Record<OutlineItem['kind'], SymbolKind> = {
  variant: SymbolKind.Namespace,
  section: SymbolKind.Struct,
  rule: SymbolKind.Event,
  columns: SymbolKind.Array,
  setting: SymbolKind.Property,
  let: SymbolKind.Constant,
};

export function symbolsOf(document: TextDocument): DocumentSymbol[] {
  const symbol = (item: OutlineItem): DocumentSymbol => ({
    name: item.name,
    detail: item.detail,
    kind: symbolKinds[item.kind],
    range: rangeOf(document, item),
    selectionRange: rangeOf(document, item.head),
    children: item.children.map(symbol),
  });
  return outline(document.getText()).map(symbol);
}

/** The edits that give the document this text. */
export function rewrite(document: TextDocument, newText: string): TextEdit[] {
  const text = document.getText();
  return newText === text ? [] : [{ range: rangeOf(document, { from: 0, to: text.length }), newText }];
}

/** A text with a mistake of syntax is left alone. */
export function formatting(document: TextDocument): TextEdit[] {
  const { text } = formatScenario(document.getText());
  return text === undefined ? [] : rewrite(document, text);
}
