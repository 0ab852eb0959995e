# Unsigned integers, from spec 0.100.
urn: extension:io.substrait:unsigned_integers
types:
  - name: u8
    description: An integer from 0 to 255, held as decimal text.
    structure: {value: string}
  - name: u16
    description: An integer from 0 to 65535, held as decimal text.
    structure: {value: string}
  - name: u32
    description: An integer from 0 to 4294967295, held as decimal text.
    structure: {value: string}
  - name: u64
    description: An integer from 0 to 18446744073709551615, held as decimal text.
    structure: {value: string}
scalar_functions:
  - name: add
    impls:
      - args:
          - {name: x, value: "u!u8"}
          - {name: "y", value: "u!u8"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u8
      - args:
          - {name: x, value: "u!u16"}
          - {name: "y", value: "u!u16"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u16
      - args:
          - {name: x, value: "u!u32"}
          - {name: "y", value: "u!u32"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u32
      - args:
          - {name: x, value: "u!u64"}
          - {name: "y", value: "u!u64"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u64
  - name: subtract
    impls:
      - args:
          - {name: x, value: "u!u8"}
          - {name: "y", value: "u!u8"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u8
      - args:
          - {name: x, value: "u!u16"}
          - {name: "y", value: "u!u16"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u16
      - args:
          - {name: x, value: "u!u32"}
          - {name: "y", value: "u!u32"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u32
      - args:
          - {name: x, value: "u!u64"}
          - {name: "y", value: "u!u64"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u64
  - name: multiply
    impls:
      - args:
          - {name: x, value: "u!u8"}
          - {name: "y", value: "u!u8"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u8
      - args:
          - {name: x, value: "u!u16"}
          - {name: "y", value: "u!u16"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u16
      - args:
          - {name: x, value: "u!u32"}
          - {name: "y", value: "u!u32"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u32
      - args:
          - {name: x, value: "u!u64"}
          - {name: "y", value: "u!u64"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        return: u!u64
  - name: divide
    impls:
      - args:
          - {name: x, value: "u!u8"}
          - {name: "y", value: "u!u8"}
        options:
          on_domain_error: {values: ["NULL", ERROR]}
          on_division_by_zero: {values: ["NULL", ERROR]}
        return: u!u8
      - args:
          - {name: x, value: "u!u16"}
          - {name: "y", value: "u!u16"}
        options:
          on_domain_error: {values: ["NULL", ERROR]}
          on_division_by_zero: {values: ["NULL", ERROR]}
        return: u!u16
      - args:
          - {name: x, value: "u!u32"}
          - {name: "y", value: "u!u32"}
        options:
          on_domain_error: {values: ["NULL", ERROR]}
          on_division_by_zero: {values: ["NULL", ERROR]}
        return: u!u32
      - args:
          - {name: x, value: "u!u64"}
          - {name: "y", value: "u!u64"}
        options:
          on_domain_error: {values: ["NULL", ERROR]}
          on_division_by_zero: {values: ["NULL", ERROR]}
        return: u!u64
aggregate_functions:
  - name: sum
    impls:
      - args:
          - {name: x, value: "u!u8"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u64?
        return: u!u64?
      - args:
          - {name: x, value: "u!u16"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u64?
        return: u!u64?
      - args:
          - {name: x, value: "u!u32"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u64?
        return: u!u64?
      - args:
          - {name: x, value: "u!u64"}
        options:
          overflow: {values: [SILENT, SATURATE, ERROR]}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u64?
        return: u!u64?
  - name: min
    impls:
      - args:
          - {name: x, value: "u!u8"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u8?
        return: u!u8?
      - args:
          - {name: x, value: "u!u16"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u16?
        return: u!u16?
      - args:
          - {name: x, value: "u!u32"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u32?
        return: u!u32?
      - args:
          - {name: x, value: "u!u64"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u64?
        return: u!u64?
  - name: max
    impls:
      - args:
          - {name: x, value: "u!u8"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u8?
        return: u!u8?
      - args:
          - {name: x, value: "u!u16"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u16?
        return: u!u16?
      - args:
          - {name: x, value: "u!u32"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u32?
        return: u!u32?
      - args:
          - {name: x, value: "u!u64"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: u!u64?
        return: u!u64?
