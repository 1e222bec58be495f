export const OLD = '"com.adobe.platform.dataset"';
export const NEW = '"com.adobe.platform.query"';
export const OLD_CLASS = 'com.adobe.platform.dataset.DataSetOptions';
export const NEW_CLASS = 'com.adobe.platform.query.QSOption';

/** An old read and write, up to the options. */
export const READ = `spark.read.format(${OLD})`;
export const WRITE = `write.format(${OLD})`;

export const ALIAS = `o = sc._jvm.${OLD_CLASS}`;

export const read = (id: string, frame: string, mode = 'batch') =>
  `%dataset read --datasetId ${id} --dataFrame ${frame} --mode ${mode}`;

export const write = (id: string, frame: string, mode = 'batch') =>
  `%dataset write --datasetId ${id} --dataFrame ${frame} --mode ${mode}`;

export const lines = (...parts: string[]) => parts.join('\n');
