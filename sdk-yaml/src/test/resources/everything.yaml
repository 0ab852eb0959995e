%YAML 1.2
---
urn: extension:acme:everything
dependencies:
  std: extension:io.substrait:unsigned_integers
metadata:
  version: 2.0
  text: "2.0"
  country: NO
  list: [1, 0x10, 99999999999999999999, -.inf, true, null, ~, "null", ""]
  nested: {"a: b": "line\nbreak\t# é 😀 ", "<<": []}
types:
  - name: pair
    description: |
      Two values.
        Indented.
    deprecated: {since: 1.2.0, reason: "- use a list", metadata: {instead: list}}
    metadata: {k: v}
    structure:
      z: T
      "a b": std.u!u8?
      inner: {x: i8}
    parameters:
      - {name: T, description: the type, type: dataType}
      - {name: N, type: integer, min: -1, max: 5.0, optional: true}
      - {name: E, type: enumeration, options: [NO, ON, NULL, 1.0], optional: true}
    variadic: true
  - {name: ip, structure: FIXEDBINARY<4>}
  - {name: opaque}
type_variations:
  - {parent: struct, name: avro, description: rows, functions: SEPARATE, deprecated: {since: 0.0.1}}
  - {parent: u!ip, name: packed}
window_functions:
  - name: rank
    impls:
      - &ranking {nullability: DECLARED_OUTPUT, decomposable: ONE, intermediate: i64, ordered: true, maxset: 10, window_type: STREAMING, return: i64?}
      - <<: *ranking
        args: [{value: date}]
        return: i32
scalar_functions:
  - name: "null"
    description: "yes"
    metadata: {cost: 1}
    deprecated: {since: 2.0.0}
    options:
      mode: &modes {description: how, values: [NO, ON, NULL, 1.0]}
    args:
      - {name: x, description: inherited}
    impls:
      - description: first
        args:
          - {name: x, value: "u!ip[packed]", constant: true}
          - {name: as, description: own, type: "decimal<P,S>"}
          - {options: [OFF, TRUE]}
        variadic: {min: 1, max: 2, parameterConsistency: INCONSISTENT}
        options: {other: *modes}
        sessionDependent: true
        deterministic: false
        implementation: {jar: "acme:1.0"}
        return: |
          p = min(P + 1, 38)
          p > 9 ? decimal<p, S> : i32
      - args: [{name: x, description: its own, value: i8}]
        options: {mode: {values: [A]}}
        return: {a: i8}
