# What spec 0.100 changed. An overload here is added, or replaces the one of its signature.
urn: extension:io.substrait:functions_rounding_decimal
scalar_functions:
  - name: ceil
    impls:
      - args:
          - {name: x, value: "decimal<P,S>"}
        return: |-
          integral_least_num_digits = P - S + 1
          precision = min(integral_least_num_digits, 38)
          decimal<precision, 0>
  - name: floor
    impls:
      - args:
          - {name: x, value: "decimal<P,S>"}
        return: |-
          integral_least_num_digits = P - S + 1
          precision = min(integral_least_num_digits, 38)
          decimal<precision, 0>
