import fs from 'node:fs';
import path from 'node:path';

import { Engine } from '../engine';

/** The build puts the `.wasm` files beside the bundle. */
export const engine = new Engine(async name =>
  fs.readFileSync(path.join(__dirname, `${name}.wasm`))
);
