"""Arrow tables: their types, fitting one to a schema, and showing one as JSON."""
