import { LabIcon } from '@jupyterlab/ui-components';

export const datasetsIcon = new LabIcon({
  name: 'spark-migrate:datasets',
  svgstr: `<svg xmlns="http://www.w3.org/2000/svg" width="16" viewBox="0 0 24 24">
  <g class="jp-icon3 jp-icon-selectable" fill="#616161">
    <ellipse cx="12" cy="6" rx="8" ry="3.5"/>
    <path d="M4 8.6c1.5 1.7 4.6 2.6 8 2.6s6.5-.9 8-2.6V12c0 1.9-3.6 3.5-8 3.5S4 13.9 4 12z"/>
    <path d="M4 14.6c1.5 1.7 4.6 2.6 8 2.6s6.5-.9 8-2.6V18c0 1.9-3.6 3.5-8 3.5S4 19.9 4 18z"/>
  </g>
</svg>`
});
