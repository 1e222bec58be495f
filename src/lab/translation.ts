import { nullTranslator, type ITranslator } from '@jupyterlab/translation';

const DOMAIN = 'jupyterlab_spark_migrate';

/**
 * The page has one language until it is reloaded, so all share one bundle.
 * Use it inside functions: it is loaded only once the settings plugin has started.
 */
export let trans = nullTranslator.load(DOMAIN);

export function loadTranslations(translator: ITranslator | null): void {
  trans = translator?.load(DOMAIN) ?? trans;
}
