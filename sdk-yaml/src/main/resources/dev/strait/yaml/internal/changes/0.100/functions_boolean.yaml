# What spec 0.100 changed. An overload here is added, or replaces the one of its signature.
urn: extension:io.substrait:functions_boolean
scalar_functions:
  - name: or
    impls:
      - args:
          - {name: a, value: "boolean"}
        variadic: {min: 0}
        return: boolean
  - name: and
    impls:
      - args:
          - {name: a, value: "boolean"}
        variadic: {min: 0}
        return: boolean
  - name: and_not
    impls:
      - args:
          - {name: a, value: "boolean"}
          - {name: b, value: "boolean"}
        return: boolean
  - name: xor
    impls:
      - args:
          - {name: a, value: "boolean"}
          - {name: b, value: "boolean"}
        return: boolean
  - name: not
    impls:
      - args:
          - {name: a, value: "boolean"}
        return: boolean
