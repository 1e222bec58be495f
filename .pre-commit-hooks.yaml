- id: spark-migrate
  name: spark-migrate check
  description: Report sparkmagic, %synapse and DataSetOptions code.
  entry: spark-migrate check
  language: node
  files: '\.(?i:ipynb)$|\.(py|scala)$|(^|/)pom\.xml$'
  # A recipe's files are evidence for one another.
  require_serial: true

- id: spark-migrate-fix
  name: spark-migrate fix
  description: Apply the safe fixes to sparkmagic, %synapse and DataSetOptions code.
  entry: spark-migrate fix
  language: node
  files: '\.(?i:ipynb)$|\.(py|scala)$|(^|/)pom\.xml$'
  require_serial: true
