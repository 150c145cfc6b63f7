import type { Kind } from '../settings/declare';
import { type SectionDeclaration, sections } from '../settings/sections';
import { spelling } from './describe';

const declarations = new Map<string, SectionDeclaration>(Object.entries(sections));

export const sectionNames = [...declarations.keys()];

export const declarationOf = (section: string): SectionDeclaration | undefined => declarations.get(section);

/** The kind of that name, or the section's first where no name is given. */
export function kindOf(section: string, name?: string): Kind | undefined {
  const declaration = declarationOf(section);
  if (!name || declaration?.named) return declaration?.kinds[0];
  return declaration?.kinds.find((kind) => kind.name === name);
}

/** A section as its heading would be written: `funding spread`, or `study`. */
export const titleOf = (section: string, kind: Kind): string => `${section} ${kind.name}`.trim();

/** The dotted names of every setting, of any kind, that is called `word`. An optional section's come only failing others. */
export function homesOf(word: string): string[] {
  const homes = [...declarations].flatMap(([section, { kinds }]) => {
    const setting = spelling(
      word,
      kinds.flatMap((kind) => Object.keys(kind.settings)),
    );
    return setting === undefined ? [] : [`${section}.${setting}`];
  });
  const usual = homes.filter((home) => !declarationOf(home.split('.')[0])?.optional);
  return usual.length > 0 ? usual : homes;
}
