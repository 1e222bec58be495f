import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';

/** A piece of code, with the classes that colour it as an editor would. */
export interface Token {
  readonly text: string;
  readonly className?: string;
}

let registry: IEditorLanguageRegistry | null = null;

export function highlightWith(languages: IEditorLanguageRegistry | null): void {
  registry = languages;
}

/** The tokens of each line, in the language that the ending of `fileName` names; none if it is unknown. */
export async function highlightLines(
  code: string,
  fileName: string
): Promise<Token[][]> {
  const language = registry?.findByFileName(fileName);
  if (!registry || !language) {
    return [];
  }
  const host = document.createElement('code');
  await registry.highlight(code, language, host);
  const lines: Token[][] = [[]];
  for (const node of host.childNodes) {
    const className = node instanceof Element ? node.className : undefined;
    node.textContent?.split('\n').forEach((text, index) => {
      if (index > 0) {
        lines.push([]);
      }
      lines.at(-1)!.push({ text, className });
    });
  }
  return lines;
}
