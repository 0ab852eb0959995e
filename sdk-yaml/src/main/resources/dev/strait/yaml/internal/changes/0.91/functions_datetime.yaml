# What spec 0.91 changed. An overload here is added, or replaces the one of its signature.
urn: extension:io.substrait:functions_datetime
scalar_functions:
  - name: subtract
    impls:
      - args:
          - {name: x, value: "date"}
          - {name: "y", value: "interval_day<P>"}
        return: precision_timestamp<P>
