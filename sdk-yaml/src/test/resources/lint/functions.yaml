urn: extension:acme:functions
scalar_function: [] # yaml.unknown-key
types:
  - name: vec
    parameters: [{name: N, type: integer, max: 4}]
scalar_functions:
  - name: unknown_types
    impls:
      - args:
          - value: i33 # type.unknown
          - value: INT64 # type.unknown
          - value: list<u!nothing> # type.unknown
          - value: string[dict] # type.unknown
          - value: map<KEY, T1>
        return: flaot # type.unknown
  - name: unbound_names
    impls:
      - args: [{value: "decimal<P,S>"}]
        return: |-
          a = P + 1
          b = a + Q # extension.unbound-name
          decimal<b, S>
      - args: [{value: any1}]
        return: any2 # extension.unbound-name
      - args: [{value: any}, {value: any}]
        return: any # extension.unbound-name
      - args: [{value: varchar<L>}]
        variadic: {min: 1, parameterConsistency: INCONSISTENT}
        return: varchar<L> # extension.unbound-name
      - args: [{name: n, value: i8}]
        return: varchar<integer_parameter(m)> # extension.unbound-name
  - name: kinds_and_ranges
    impls:
      - args: [{value: varchar<T>}, {value: list<T>}] # extension.kind
        return: T + 1 # extension.kind
      - args: [{value: "decimal<39,0>"}] # type.parameter-range
        return: decimal<10> # type.parameter
      - args: [{value: u!vec<5>}] # type.parameter
        return: u!vec # type.parameter
      - args: [{value: i8?}] # extension.ignored-nullability
        variadic: {min: 3, max: 2} # extension.empty-range
        options:
          overflow: {values: []} # extension.empty-range
        return: i8
  - name: syntax
    impls:
      - args: [{value: "decimal<P,"}] # type.syntax
        return: decimal<P,0>
      - args: [{value: date}]
        return: |-
          a = 1
          b = a * * 2 # type.syntax
          varchar<b>
  - name: keys
    description: one
    description: two # yaml.repeated-key
    options: # yaml.inherited
      mode: {values: [A]}
    impls:
      - args: [{vaule: varchar<L>}] # yaml.unknown-key
        retrun: varchar<L> # yaml.unknown-key
      - args: [{value: i8, options: [A]}] # yaml.schema
        nullability: mirror # yaml.schema
        deterministic: maybe # yaml.schema
        ordered: true # yaml.unknown-key
        return: i8
      - args: i8 # yaml.schema
        return: i8
      - just text # yaml.schema
  - name: twice
    impls:
      - {args: [{value: varchar<1>}], return: i8}
      - {args: [{value: varchar<2>}], return: i8} # extension.repeated-signature
aggregate_functions:
  - name: twice
    impls:
      - {args: [{value: varchar<3>}], return: i8} # extension.repeated-signature
      - {decomposable: MANY, return: i8} # extension.invalid
  - name: empty
    impls: [] # extension.invalid
