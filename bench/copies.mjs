// Multiplies real notebooks. No two code cells are alike, so that no cache flatters the times.
import fs from 'node:fs';
import path from 'node:path';

let serial = 0;

/** A line of spaces and tabs that spells a number. Unlike a comment, it suits any language, JSON too. */
function uniqueLine() {
  return `\n${(++serial).toString(2).replaceAll('0', ' ').replaceAll('1', '\t')}`;
}

function distinct(cell) {
  const source = [cell.source ?? ''].flat().join('') + uniqueLine();
  return cell.cell_type === 'code'
    ? { ...cell, source: source.split(/(?<=\n)/) }
    : cell;
}

/** Writes as many copies of each notebook as bring the total nearest to `total`, and gives that number. */
export function writeCopies(files, folder, total) {
  const copies = Math.max(1, Math.round(total / files.length));
  fs.mkdirSync(folder, { recursive: true });
  files.forEach((file, index) => {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const notebook = JSON.parse(text);
    for (let copy = 0; copy < copies; copy++) {
      const cells = notebook.cells.map(distinct);
      fs.writeFileSync(
        path.join(folder, `${copy}-${index}.ipynb`),
        `${JSON.stringify({ ...notebook, cells }, null, 1)}\n`
      );
    }
  });
  return copies;
}
