import type { SourceDocument } from './document';
import { readKernel } from './kernelspec';
import type { Options } from './options';
import { METADATA_KEY } from './record';

/** Every finding in a document on a plain kernel needs one of these. */
const TRIGGERS = [
  'DataSetOptions',
  'com.adobe.platform',
  'model-authoring-sdk',
  '%dataset',
  '%local',
  '%sql',
  '%spark',
  '%send_to_spark',
  '%manage_spark',
  'sparkmagic',
  'synapse',
  'magic('
];

/** A quick test that needs no grammar. Where it fails, a scan finds nothing. */
export function mayHaveFindings(
  { cells, metadata, file }: SourceDocument,
  options: Options
): boolean {
  return (
    METADATA_KEY in metadata ||
    (file?.neighbours.size ?? 0) > 0 ||
    readKernel(metadata, options).family === 'sparkmagic' ||
    cells.some(
      ({ type, source }) =>
        type === 'code' && TRIGGERS.some(word => source.includes(word))
    )
  );
}
