import { pythonString, scalaString } from './literals';

export type DatasetAction = 'read' | 'write';
export type DatasetMode = 'batch' | 'interactive';
export type ScalaStyle = 'environment' | 'client-context';

export const EXTENSION_NAME = 'jupyterlab_spark_migrate';
export const LOAD_EXTENSION = `%load_ext ${EXTENSION_NAME}`;

export const CONNECTOR_FORMAT = 'com.adobe.platform.query';

/** Adobe's stated ceiling for an interactive read. */
export const INTERACTIVE_ROW_LIMIT = 5_000_000;

/** Batch has no limit that matters, so `auto` is batch unless the dataset is known to be small. */
export function chooseMode(
  setting: DatasetMode | 'auto',
  rows?: number | null
): DatasetMode {
  if (setting !== 'auto') {
    return setting;
  }
  return typeof rows === 'number' && rows < INTERACTIVE_ROW_LIMIT
    ? 'interactive'
    : 'batch';
}

/** An id as one word of a `%dataset` line, where a single brace would open a variable. */
function idWord(id: string): string {
  return /^\w[\w.-]*$/.test(id)
    ? id
    : pythonString(id.replaceAll('{', '{{').replaceAll('}', '}}'));
}

/** `id` is users' text, or the Python variable that holds it. `frame` is a variable's name. */
export function datasetLine(
  action: DatasetAction,
  id: string | { readonly variable: string },
  frame: string,
  mode: DatasetMode
): string {
  const word = typeof id === 'string' ? idWord(id) : `{${id.variable}}`;
  return `%dataset ${action} --datasetId ${word} --dataFrame ${frame} --mode ${mode}`;
}

export const CLIENT_CONTEXT_CLASS = 'com.adobe.platform.token.ClientContext';

/** The lines that the `client-context` style needs above its first use. */
export function clientContextSetup(name = 'clientContext'): string {
  return `import ${CLIENT_CONTEXT_CLASS}\nval ${name} = ClientContext.getClientContext()`;
}

/** The connector's credentials in a Scala notebook: each key, and the code for its value. */
export function scalaCredentials(
  style: ScalaStyle,
  context = 'clientContext'
): [key: string, code: string][] {
  return style === 'environment'
    ? [
        ['user-token', 'sys.env("PYDASDK_IMS_USER_TOKEN")'],
        ['service-token', 'sys.env("PYDASDK_IMS_SERVICE_TOKEN")'],
        ['ims-org', 'sys.env("IMS_ORG_ID")'],
        ['api-key', 'sys.env("PYDASDK_IMS_CLIENT_ID")']
      ]
    : [
        ['user-token', `${context}.getUserToken()`],
        ['service-token', `${context}.getServiceToken()`],
        ['ims-org', `${context}.getOrgId()`],
        ['api-key', `${context}.getApiKey()`],
        ['sandbox-name', `${context}.getSandboxName()`]
      ];
}

/** The calls between `spark.read` or `frame.write` and the empty `.load()` or `.save()`. */
export function scalaConnectorCalls(
  style: ScalaStyle,
  id: string,
  mode: DatasetMode,
  context?: string
): string[] {
  const options = [
    ...scalaCredentials(style, context),
    ['mode', scalaString(mode)],
    ['dataset-id', scalaString(id)]
  ];
  return [
    `.format("${CONNECTOR_FORMAT}")`,
    ...options.map(([key, code]) => `.option("${key}", ${code})`)
  ];
}
