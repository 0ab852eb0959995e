format: 1
name: small engine
measured_on: 2.3.0
spec: 0.62.0
dialect:
  supported_types: [BOOL, I8, I16, I32, I64, FP64, STRING, DATE, DECIMAL]
  supported_relations:
    - {relation: READ, read_types: [NAMED_TABLE]}
    - {relation: JOIN, join_types: [INNER, LEFT, LEFT_SEMI, LEFT_ANTI]}
    - {relation: SET, operations: [UNION_ALL]}
    - FILTER
    - PROJECT
    - AGGREGATE
    - SORT
    - FETCH
    - CROSS
  supported_expressions: [LITERAL, SELECTION, SCALAR_FUNCTION, IF_THEN, CAST]
misreads: [outer_reference]
functions:
  - names: [and, or, not, equal, not_equal, lt, lte, gt, gte, is_null, is_not_null, is_not_distinct_from, coalesce, min, max]
  - names: [add, subtract, multiply, sum, count]
    types: [i8, i16, i32, i64, dec]
    options: {overflow: SILENT}
approximates:
  - {option: overflow, values: [ERROR]}
own_extension: extension:com.example:functions
own_functions:
  - {names: [any_value], as: arbitrary}
  - {names: [extract], impls: [req_date], as: date_part, words: {YEAR: year, ISO_YEAR: isoyear}, returns: i32}
  - {names: [extract], impls: [req_req_date], as: month, when: {1: MONTH, 2: ONE}}
