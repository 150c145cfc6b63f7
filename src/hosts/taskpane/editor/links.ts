import { type Extension, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { grouped, linkMark, readLink } from '../../../../dsl';

class LinkSummary extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: LinkSummary): boolean {
    return other.label === this.label;
  }

  override toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), { className: 'code-link', textContent: this.label });
  }
}

const folded = (doc: Text): DecorationSet =>
  Decoration.set(
    [...doc.toString().matchAll(new RegExp(`${linkMark} (?:"[^"\\n]*")+`, 'g'))].flatMap(({ 0: text, index }) => {
      const rows = readLink(text)?.rows.length;
      const widget = rows && new LinkSummary(`${grouped(rows)} rows on a sheet`);
      return widget ? Decoration.replace({ widget }).range(index, index + text.length) : [];
    }),
  );

/** Shows a linked table by its size. Its cells are changed on their sheet, not here. */
export const foldedLinks: Extension = StateField.define<DecorationSet>({
  create: ({ doc }) => folded(doc),
  update: (folds, { docChanged, newDoc }) => (docChanged ? folded(newDoc) : folds),
  provide: (field) => [
    EditorView.decorations.from(field),
    EditorView.atomicRanges.of(({ state }) => state.field(field)),
  ],
});
