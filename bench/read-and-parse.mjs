// The floor under any checker: it reads each notebook of a folder, and parses its JSON.
import fs from 'node:fs';
import path from 'node:path';

const folder = process.argv[2];
for (const name of fs.readdirSync(folder)) {
  JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'));
}
