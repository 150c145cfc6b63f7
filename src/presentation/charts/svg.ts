export const fontSize = 11.5;
export const lineHeight = 16;

/** These follow a dark or high-contrast theme. Plot takes `Canvas` for a colour only inside `var()`. */
export const ink = 'currentColor';
export const paper = 'var(--chart-paper, Canvas)';

/** The hues of Okabe and Ito (2008), which colour-blind readers can tell apart, at a depth that shows on black too. */
export const colours = { blue: '#1673b9', orange: '#c84f00', green: '#00876a', purple: '#b4528b', gold: '#997300' };

/** Neighbouring series differ in dash as well as colour, for a monochrome printer. */
export function penFor(index: number): { colour: string; dash?: string } {
  const hues = [colours.blue, colours.orange, colours.green, colours.purple, colours.gold];
  const dashes = [undefined, '6 3', '2 3', '9 3 2 3'];
  return { colour: hues[index % hues.length], dash: dashes[index % dashes.length] };
}

type Attributes = Record<string, string | number | undefined>;

/** Text goes in as a text node, so markup in a user's name is never read as markup. */
export function add(parent: Element, tag: string, attributes: Attributes, text?: string): SVGElement {
  const element = parent.ownerDocument.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(typeof value === 'number' ? +value.toFixed(2) : value));
  }
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

/** Lines of text, the first with its top at `y`. */
export function addLines(parent: Element, lines: string[], x: number, y: number, attributes: Attributes = {}): void {
  lines.forEach((line, index) => {
    add(parent, 'text', { x, y: y + index * lineHeight + fontSize, 'text-anchor': 'start', ...attributes }, line);
  });
}

/** A generous estimate: Node cannot measure text, and measuring would make a browser lay out the page. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) {
    ems += /[ .,:;'()iljtfr]/.test(letter)
      ? 0.34
      : /[mwMW%]|[^ -ɏ]/.test(letter)
        ? 0.95
        : /[A-Z]/.test(letter)
          ? 0.7
          : 0.58;
  }
  return ems * fontSize;
}

/** Breaks at spaces, and within a word that is longer than a line. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(/\s+/)) {
    if (line && textWidth(`${line} ${word}`) <= width) {
      line += ` ${word}`;
      continue;
    }
    if (line) lines.push(line);
    line = '';
    for (const letter of word) {
      if (textWidth(line + letter) > width) {
        lines.push(line);
        line = '';
      }
      line += letter;
    }
  }
  return [...lines, line];
}
