export const CommandIDs = {
  show: 'spark-migrate:show-datasets',
  refresh: 'spark-migrate:refresh-datasets',
  menu: 'spark-migrate:open-dataset-menu',
  explore: 'spark-migrate:explore-dataset',
  write: 'spark-migrate:write-dataset',
  query: 'spark-migrate:query-dataset',
  readWithOptions: 'spark-migrate:read-dataset-with-options',
  copyId: 'spark-migrate:copy-dataset-id',
  copySchemaId: 'spark-migrate:copy-schema-id',
  create: 'spark-migrate:new-dataset',
  importFile: 'spark-migrate:import-dataset'
} as const;
