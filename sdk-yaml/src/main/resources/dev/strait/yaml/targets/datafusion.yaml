# What DataFusion's Substrait consumer takes. See docs/datafusion.md.
format: 1
name: datafusion
measured_on: DataFusion 44.0.0
spec: 0.62.0

dialect:
  supported_types:
    - BOOL
    - I8
    - I16
    - I32
    - I64
    - FP32
    - FP64
    - STRING
    - BINARY
    - DATE
    - {type: DECIMAL, max_precision: 38, max_scale: 38}
    - {type: PRECISION_TIMESTAMP, max_precision: 9}
    - {type: PRECISION_TIMESTAMP_TZ, max_precision: 9}
    - INTERVAL_YEAR
    - {type: INTERVAL_DAY, max_precision: 9}
  supported_relations:
    - {relation: READ, read_types: [NAMED_TABLE, VIRTUAL_TABLE]}
    - FILTER
    - PROJECT
    - AGGREGATE
    - SORT
    - FETCH
    - CROSS
    # It takes a mark join too, but gives false where the mark is null.
    - {relation: JOIN, join_types: [INNER, LEFT, RIGHT, OUTER, LEFT_SEMI, LEFT_ANTI]}
    - relation: SET
      operations:
        - UNION_ALL
        - UNION_DISTINCT
        - INTERSECTION_PRIMARY
        - INTERSECTION_MULTISET
        - INTERSECTION_MULTISET_ALL
        - MINUS_PRIMARY
        - MINUS_PRIMARY_ALL
  # It reads some subqueries, but runs only those that its optimizer turns into joins, and without
  # the error for a second row. So all of them become joins here.
  supported_expressions:
    - LITERAL
    - SELECTION
    - SCALAR_FUNCTION
    - WINDOW_FUNCTION
    - IF_THEN
    - SINGULAR_OR_LIST
    - CAST

refuses:
  - several_trees
  - post_join_filter
  - precision_not_0_3_6_9
  - virtual_table_without_columns
  - repeated_grouping_key
  - nested_window_call
  - window_call_among_expressions
  - window_call_outside_project
  - join_equality_within_input
  - aggregate_without_grouping
  - columns_named_alike
  - sort_over_union
  - cast_of_padded_text
  - wide_decimal_intermediate
  - range_frame_with_offset
  - range_frame_over_binary
  - range_frame_without_order
  - union_input_without_emit
  - sliding_boolean_aggregate
  - computed_window_parameter
  - sort_without_direction
  - interval_beyond_literal
  - cast_between_boolean_and_decimal
  - cast_of_date_to_instant

misreads:
  - outer_reference
  - read_filter
  - read_mask
  - computed_cell
  - grouping_sets
  - grouping_set_unlike_keys
  - null_safe_join_key
  - grouping_by_known_key
  - uncast_numeric_result
  - long_decimal_quotient
  - date_plus_days
  - distinct_window_call
  - distinct_statistic
  - sorted_measure
  - expression_in_sort
  - partial_aggregation
  - backslash_in_like
  - replace_of_empty_text
  - interval_below_millisecond
  - cast_of_timestamp_to_text
  - cast_to_coarser_timestamp
  - cast_of_text_or_null
  - cast_to_nanoseconds_or_null

# Its own SQL has these bugs too. Adapting avoids them, and test-engine finds them.
faults:
  - minus_all
  - intersection_all
  - short_if_then
  - nullable_truth_test
  - nullable_bitwise_xor
  - padding
  - cast_to_fewer_digits
  - cast_of_long_decimal_to_float
  - cast_of_float_to_long_decimal
  - compared_signed_zero
  - computed_window_key
  - sliding_nullable_minimum
  - sliding_average
  - inner_sorted_fetch
  - condition_over_keyless_aggregate
  - grouped_constant
  - nullable_count_filter

# It ignores options, so each entry states what the function does.
functions:
  - {names: [and, or], min_arguments: 2}
  - names: [not, bool_and, bool_or]
  - names: [equal, not_equal, is_distinct_from, is_not_distinct_from, nullif, coalesce]
  - names: [lt, lte, gt, gte, min, max]
  - names: [is_null, is_not_null, is_true, is_not_true, is_false, is_not_false]

  - names: [add, subtract, multiply, negate, sum]
    source: arithmetic
    options: {overflow: SILENT, rounding: TIE_TO_EVEN}
  - names: [divide]
    types: [i8, i16, i32, i64]
    options: {overflow: ERROR, on_domain_error: ERROR, on_division_by_zero: ERROR}
  - names: [divide]
    types: [fp32, fp64]
    options: {rounding: TIE_TO_EVEN, on_domain_error: NAN, on_division_by_zero: IEEE}
  - names: [modulus]
    source: arithmetic
    options: {division_type: TRUNCATE, overflow: ERROR, on_domain_error: ERROR}
  - {names: [abs, factorial], source: arithmetic, options: {overflow: ERROR}}
  - {names: [bitwise_and, bitwise_or, bitwise_xor], source: arithmetic}
  # It averages integers as doubles, which hold every i32.
  - {names: [avg], types: [i8, i16, i32, fp32, fp64], options: {overflow: SILENT}}
  - names: [power, ceil, floor]
    types: [fp32, fp64]
  - names: [sqrt, exp, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, atanh, atan2, radians, degrees, corr]
    options: {rounding: TIE_TO_EVEN, on_domain_error: NAN}
  - names: [ln, log2, log10]
    options: {rounding: TIE_TO_EVEN, on_domain_error: NAN, on_log_zero: MINUS_INFINITY}
  - names: [add, subtract, multiply, divide, modulus, abs, sum, avg]
    source: arithmetic_decimal
    options: {overflow: SILENT}

  - {names: [add, subtract], impls: [date_iyear, pts_iyear, date_iday, pts_iday, ptstz_iday]}

  - names: [like, starts_with, ends_with, contains, strpos, replace]
    options: {case_sensitivity: CASE_SENSITIVE}
  - {names: [substring], options: {negative_start: LEFT_OF_BEGINNING}}
  - {names: [concat], options: {null_handling: IGNORE_NULLS}}
  - {names: [lower, upper], options: {char_set: UTF8}}
  - names: [char_length, bit_length, octet_length, concat_ws, repeat, reverse]
  - names: [ltrim, rtrim, trim, lpad, rpad, left, right]

  - {names: [count], source: aggregate_generic, options: {overflow: [SILENT, SATURATE, ERROR]}}
  - names: [row_number, rank, dense_rank, percent_rank, cume_dist, lead, lag, first_value, last_value]
  - names: [nth_value]

approximates:
  - {option: overflow, values: [ERROR], functions: [add, subtract, multiply, negate, sum, avg]}
  - {option: overflow, values: [ERROR], functions: [divide, modulus]}

own_extension: extension:org.apache.datafusion:functions
own_functions:
  - {names: [sign], as: signum, returns: fp64}
  - {names: [is_nan], as: isnan}
  - {names: [shift_left], as: bitwise_shift_left}
  - {names: [shift_right], as: bitwise_shift_right}
  - {names: [least_skip_null], as: least}
  - {names: [greatest_skip_null], as: greatest}
  - {names: [concat], as: str_concat, options: {null_handling: ACCEPT_NULLS}, min_arguments: 2}
  - {names: [std_dev], impls: [req_fp32, req_fp64], as: stddev, when: {1: SAMPLE}}
  - {names: [std_dev], impls: [req_fp32, req_fp64], as: stddev_pop, when: {1: POPULATION}}
  - {names: [variance], impls: [req_fp32, req_fp64], as: var, when: {1: SAMPLE}}
  - {names: [variance], impls: [req_fp32, req_fp64], as: var_pop, when: {1: POPULATION}}
  - names: [extract]
    impls: [req_date, req_pts]
    as: date_part
    words: {YEAR: year, HOUR: hour, MINUTE: minute, SECOND: second}
    returns: i32
  - names: [extract]
    impls: [req_req_date, req_req_pts]
    as: date_part
    when: {2: ONE}
    words: {QUARTER: quarter, MONTH: month, DAY: day, DAY_OF_YEAR: doy, ISO_WEEK: week}
    returns: i32
