# What spec 0.88 changed. An overload here is added, or replaces the one of its signature.
urn: extension:io.substrait:functions_arithmetic
aggregate_functions:
  - name: std_dev
    impls:
      - args:
          - {name: x, value: "fp32"}
        options:
          rounding: {values: [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR]}
          distribution: {values: [SAMPLE, POPULATION]}
        nullability: DECLARED_OUTPUT
        deprecated: {since: "0.88.0"}
        return: fp32?
      - args:
          - {name: x, value: "fp64"}
        options:
          distribution: {values: [SAMPLE, POPULATION]}
          rounding: {values: [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR]}
        nullability: DECLARED_OUTPUT
        deprecated: {since: "0.88.0"}
        return: fp64?
  - name: variance
    impls:
      - args:
          - {name: x, value: "fp32"}
        options:
          distribution: {values: [SAMPLE, POPULATION]}
          rounding: {values: [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR]}
        nullability: DECLARED_OUTPUT
        deprecated: {since: "0.88.0"}
        return: fp32?
      - args:
          - {name: x, value: "fp64"}
        options:
          distribution: {values: [SAMPLE, POPULATION]}
          rounding: {values: [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR]}
        nullability: DECLARED_OUTPUT
        deprecated: {since: "0.88.0"}
        return: fp64?
