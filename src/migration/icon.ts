import { LabIcon } from '@jupyterlab/ui-components';

/** A page with an arrow that leads on. */
export const migrateIcon = new LabIcon({
  name: 'spark-migrate:migrate',
  svgstr: `<svg xmlns="http://www.w3.org/2000/svg" width="16" viewBox="0 0 24 24">
  <g class="jp-icon3" fill="#616161">
    <path d="M5 2h11a2 2 0 0 1 2 2v5h-2V4H5v16h7v2H5a2 2 0 0 1-2-2V4a2 2 0 0 1 2-2z"/>
    <path d="M7 6.5h7v2H7zm0 4h5v2H7zM17 11l6 5.5-6 5.5v-4h-7v-3h7z"/>
  </g>
</svg>`
});
