name: small engine
dependencies:
  arithmetic: extension:io.substrait:functions_arithmetic
  boolean: extension:io.substrait:functions_boolean
  comparison: extension:io.substrait:functions_comparison
supported_types: [BOOL, I64]
supported_relations:
  - {relation: READ, read_types: [VIRTUAL_TABLE]}
  - FILTER
  - PROJECT
  - CROSS
  - {relation: SET, operations: [UNION_ALL]}
supported_expressions: [LITERAL, SELECTION, SCALAR_FUNCTION]
supported_scalar_functions:
  - {source: arithmetic, name: add, supported_impls: [i64_i64]}
  - {source: boolean, name: not, supported_impls: [bool]}
  - {source: comparison, name: equal, supported_impls: [any_any]}
  - {source: comparison, name: is_null, supported_impls: [any]}
