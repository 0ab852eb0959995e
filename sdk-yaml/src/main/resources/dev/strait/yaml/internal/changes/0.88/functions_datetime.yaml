# What spec 0.88 changed. An overload here is added, or replaces the one of its signature.
urn: extension:io.substrait:functions_datetime
metadata:
  removed:
    - extract:req_tstz_str
    - extract:req_ts
    - extract:req_time
    - extract:req_req_tstz_str
    - extract:req_req_ts
    - extract_boolean:req_ts
    - extract_boolean:req_tstz_str
    - add:ts_iyear
    - add:tstz_iyear_str
    - add:ts_iday
    - add:tstz_iday
    - subtract:ts_iyear
    - subtract:tstz_iyear
    - subtract:tstz_iyear_str
    - subtract:ts_iday
    - subtract:tstz_iday
    - lte:ts_ts
    - lte:tstz_tstz
    - lt:ts_ts
    - lt:tstz_tstz
    - gte:ts_ts
    - gte:tstz_tstz
    - gt:ts_ts
    - gt:tstz_tstz
    - assume_timezone:ts_str
    - assume_timezone:date_str
    - local_timestamp:tstz_str
    - strptime_time:str_str
    - strptime_timestamp:str_str_str
    - strptime_timestamp:str_str
    - strftime:ts_str
    - strftime:tstz_str_str
    - strftime:time_str
    - round_temporal:ts_req_req_i64_ts
    - round_temporal:tstz_req_req_i64_str_tstz
    - round_temporal:time_req_req_i64_time
    - round_calendar:ts_req_req_req_i64
    - round_calendar:tstz_req_req_req_i64_str
    - round_calendar:time_req_req_req_i64_time
    - min:time
    - min:ts
    - min:tstz
    - max:time
    - max:ts
    - max:tstz
scalar_functions:
  - name: extract
    impls:
      - args:
          - {name: component, options: [HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, SUBSECOND]}
          - {name: x, value: "precision_time<P>"}
        return: i64
  - name: add
    impls:
      - args:
          - {name: x, value: "date"}
          - {name: "y", value: "interval_day<P>"}
        return: precision_timestamp<P>
  - name: assume_timezone
    impls:
      - args:
          - {name: x, value: "date"}
          - {name: timezone, value: "string"}
          - {name: precision, value: "i8"}
        return: |-
          precision = integer_parameter(precision)
          precision_timestamp_tz<precision>
  - name: strptime_time
    impls:
      - args:
          - {name: time_string, value: "string"}
          - {name: format, value: "string"}
          - {name: precision, value: "i8"}
        return: |-
          precision = integer_parameter(precision)
          precision_time<precision>
  - name: strptime_timestamp
    impls:
      - args:
          - {name: timestamp_string, value: "string"}
          - {name: format, value: "string"}
          - {name: timezone, value: "string"}
          - {name: precision, value: "i8"}
        return: |-
          precision = integer_parameter(precision)
          precision_timestamp_tz<precision>
      - args:
          - {name: timestamp_string, value: "string"}
          - {name: format, value: "string"}
          - {name: precision, value: "i8"}
        return: |-
          precision = integer_parameter(precision)
          precision_timestamp_tz<precision>
  - name: strftime
    impls:
      - args:
          - {name: x, value: "precision_time<P>"}
          - {name: format, value: "string"}
        return: string
  - name: round_temporal
    impls:
      - args:
          - {name: x, value: "precision_time<P>"}
          - {name: rounding, options: [FLOOR, CEIL, ROUND_TIE_DOWN, ROUND_TIE_UP]}
          - {name: unit, options: [HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND]}
          - {name: multiple, value: "i64"}
          - {name: origin, value: "precision_time<P>"}
        return: precision_time<P>
  - name: round_calendar
    impls:
      - args:
          - {name: x, value: "precision_time<P>"}
          - {name: rounding, options: [FLOOR, CEIL, ROUND_TIE_DOWN, ROUND_TIE_UP]}
          - {name: unit, options: [DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND]}
          - {name: origin, options: [DAY, HOUR, MINUTE, SECOND, MILLISECOND]}
          - {name: multiple, value: "i64"}
          - {name: origin, value: "precision_time<P>"}
        return: precision_time<P>
aggregate_functions:
  - name: min
    impls:
      - args:
          - {name: x, value: "precision_time<P>"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: precision_time?<P>
        return: precision_time?<P>
  - name: max
    impls:
      - args:
          - {name: x, value: "precision_time<P>"}
        nullability: DECLARED_OUTPUT
        decomposable: MANY
        intermediate: precision_time?<P>
        return: precision_time?<P>
