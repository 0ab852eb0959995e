urn: acme.types # extension.urn
dependencies:
  geo: extension:acme:missing # extension.missing-dependency
  bad: geometry.yaml # extension.urn
types:
  - name: vector
    parameters:
      - name: N
        type: integer
        min: 3 # extension.empty-range
        max: 2
      - name: unit
        type: enumeration
        options: [a, A] # extension.repeated
      - {name: T, type: datatype} # yaml.schema
      - {name: U, type: type} # yaml.old-spelling
      - {name: V, type: enum, options: []} # yaml.old-spelling extension.empty-range
      - {name: W, type: boolean, max: 1} # extension.invalid
  - name: Vector # extension.repeated
    variadic: true # extension.invalid
  - name: node
    structure: {next: u!node} # extension.recursive-structure
  - name: record
    structure:
      fine: geo.u!point
      typo: strng # type.unknown
      alias: other.u!point # extension.missing-dependency
      bare: node? # yaml.old-spelling
    deprecated: {since: soon} # extension.invalid
  - description: nameless # yaml.schema
type_variations:
  - {parent: string, name: dict, functions: INHERIT} # yaml.schema
  - {parent: string, name: dict} # extension.repeated
  - {parent: text, name: other} # type.unknown
