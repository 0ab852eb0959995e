# What spec 0.100 changed. An overload here is added, or replaces the one of its signature.
urn: extension:io.substrait:functions_datetime
scalar_functions:
  - name: subtract
    impls:
      - args:
          - {name: x, value: "precision_timestamp_tz<P>"}
          - {name: "y", value: "interval_year"}
        deprecated: {since: "0.100.0"}
        return: precision_timestamp_tz<P>
