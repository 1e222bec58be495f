/** The extension of a file that can be imported, which may be compressed. */
export const IMPORTABLE =
  /\.(csv|tsv|tab|txt|json|jsonl|ndjson|parquet)(\.(gz|bz2|zst))?$|\.(gz|bz2|zst)$/i;
