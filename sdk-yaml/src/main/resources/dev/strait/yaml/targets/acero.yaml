# Acero, the query engine of Arrow C++, as its Substrait reader drives it. See docs/acero.md.
format: 1
name: acero
measured_on: pyarrow 25.0.0
# The last version with a fetch's count, and with keys inside the grouping.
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
    - FIXED_BINARY
    - DATE
    - {type: DECIMAL, max_precision: 38, max_scale: 38}
    - {type: PRECISION_TIME, max_precision: 6}
    - {type: PRECISION_TIMESTAMP, max_precision: 9}
    - {type: PRECISION_TIMESTAMP_TZ, max_precision: 9}
  supported_relations:
    - {relation: READ, read_types: [NAMED_TABLE]}
    - FILTER
    - PROJECT
    - AGGREGATE
    - SORT
    - FETCH
    - {relation: JOIN, join_types: [INNER, OUTER, LEFT, RIGHT, LEFT_SEMI, LEFT_ANTI]}
    - {relation: SET, operations: [UNION_ALL]}
  supported_expressions:
    - LITERAL
    - SELECTION
    - SCALAR_FUNCTION
    - IF_THEN
    - SINGULAR_OR_LIST
    - {expression: CAST, failure_options: [THROW_EXCEPTION]}

refuses:
  - cast_to_fixed_binary
  - cast_to_time
  - decimal_cast_in_one_step
  - computed_cell
  - decimal_division
  - distinct_measure
  - empty_table_beside_named
  - expression_in_aggregate
  - expression_in_sort
  - fetch_without_count
  - fetch_without_order
  - filter_over_product
  - grouping_sets
  - if_without_else
  - interval_arithmetic
  - join_beyond_one_key
  - measure_filter
  - over_100_messages_deep
  - partial_aggregation
  - precision_not_0_3_6_9
  - read_mask
  - set_of_unlike_inputs
  - several_trees
  - sort_without_direction
  - sorted_measure
  - timestamp_literal
  - wide_decimal_arithmetic

misreads:
  - cast_overflow
  - computed_parameterized_operand
  - computed_row_count
  - grouping_set_unlike_keys
  - narrow_decimal_average
  - one_sided_join_without_emit
  - outer_reference
  - post_join_filter
  - project_emitting_twice
  - read_filter
  - result_without_cast
  - single_nullable_condition
  - virtual_table_without_columns

faults:
  - constant_in_global_aggregate

# The reader looks at `overflow` and at round's `rounding`, and skips every other option.
functions:
  - {names: [and, or], min_arguments: 2, max_arguments: 2}
  - {names: [not, xor, equal, not_equal, is_null, is_not_null, is_nan, is_finite, coalesce]}
  - {names: [lt, lte, gt, gte]}
  - names: [add, subtract, multiply, negate, abs]
    source: arithmetic
    options: {overflow: [SILENT, ERROR], rounding: TIE_TO_EVEN}
  - names: [divide]
    types: [i8, i16, i32, i64]
    options: {overflow: [ERROR, SILENT], on_domain_error: ERROR, on_division_by_zero: ERROR}
  - names: [divide]
    types: [fp32, fp64]
    options: {rounding: TIE_TO_EVEN, on_domain_error: NAN, on_division_by_zero: IEEE}
  - {names: [power], types: [fp32, fp64]}
  - {names: [sign], types: [fp32, fp64]}
  - {names: [bitwise_not, bitwise_and, bitwise_or, bitwise_xor], source: arithmetic}
  - names: [sqrt, exp, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, atan2, asinh, acosh, atanh]
    types: [fp32, fp64]
    options: {rounding: TIE_TO_EVEN, on_domain_error: NAN}
  - names: [ln, log2, log10, log1p, logb]
    types: [fp32, fp64]
    options: {rounding: TIE_TO_EVEN, on_domain_error: NAN, on_log_zero: MINUS_INFINITY}
  - {names: [ceil, floor], source: rounding}
  - names: [round]
    source: rounding
    options:
      rounding:
        [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR, AWAY_FROM_ZERO, TIE_DOWN, TIE_UP,
         TIE_TOWARDS_ZERO, TIE_TO_ODD]
  - {names: [concat], types: [str], options: {null_handling: ACCEPT_NULLS}}
  - {names: [count], source: aggregate_generic}
  - {names: [min, max], source: arithmetic}
  - {names: [sum], source: arithmetic, options: {overflow: SILENT}}
  - {names: [avg], types: [fp64], options: {overflow: SILENT}}

approximates:
  - {option: overflow, values: [ERROR], functions: [sum, avg]}

# Under this name the reader calls any of Arrow's kernels, with its default options.
own_extension: urn:arrow:substrait_simple_extension_function
own_functions:
  - {names: [and_not], as: and_not_kleene}
  - {names: [is_infinite], as: is_inf}
  - {names: [sign], types: [i8, i16, i32, i64], returns: i8}
  - {names: [divide], types: [fp32, fp64], as: divide_checked, options: {rounding: TIE_TO_EVEN, on_division_by_zero: ERROR}}
  - {names: [sqrt], types: [fp32, fp64], as: sqrt_checked, options: {rounding: TIE_TO_EVEN, on_domain_error: ERROR}}
  - {names: [asin], as: asin_checked, options: {rounding: TIE_TO_EVEN, on_domain_error: ERROR}}
  - {names: [acos], as: acos_checked, options: {rounding: TIE_TO_EVEN, on_domain_error: ERROR}}
  - {names: [acosh], as: acosh_checked, options: {rounding: TIE_TO_EVEN, on_domain_error: ERROR}}
  - {names: [ln], types: [fp32, fp64], as: ln_checked, options: &checked {rounding: TIE_TO_EVEN, on_domain_error: ERROR, on_log_zero: ERROR}}
  - {names: [log2], types: [fp32, fp64], as: log2_checked, options: *checked}
  - {names: [log10], types: [fp32, fp64], as: log10_checked, options: *checked}
  - {names: [log1p], types: [fp32, fp64], as: log1p_checked, options: *checked}

  # A decimal result that could overflow is a wide one, which never gets here.
  - {names: [add, subtract, multiply], source: arithmetic_decimal, options: {overflow: [SILENT, SATURATE, ERROR]}}
  - {names: [abs, min, max], source: arithmetic_decimal}
  - {names: [sum], source: arithmetic_decimal, options: {overflow: SILENT}}
  - {names: [avg], source: arithmetic_decimal, as: mean, options: {overflow: SILENT}}

  - {names: [char_length], types: [str], as: utf8_length, returns: i32}
  - {names: [octet_length], types: [str], as: binary_length, returns: i32}
  - {names: [reverse], types: [str], as: utf8_reverse}
  - {names: [lower], types: [str], as: utf8_lower, options: {char_set: UTF8}}
  - {names: [upper], types: [str], as: utf8_upper, options: {char_set: UTF8}}
  - {names: [swapcase], types: [str], as: utf8_swapcase, options: {char_set: UTF8}}
  - {names: [lower], types: [str], as: ascii_lower, options: {char_set: ASCII_ONLY}}
  - {names: [upper], types: [str], as: ascii_upper, options: {char_set: ASCII_ONLY}}
  - {names: [swapcase], types: [str], as: ascii_swapcase, options: {char_set: ASCII_ONLY}}

  - {names: [extract], impls: [req_date, req_pts], when: {1: YEAR}, as: year}
  - {names: [extract], impls: [req_date, req_pts], when: {1: ISO_YEAR}, as: iso_year}
  - {names: [extract], impls: [req_pts, req_pt], when: {1: HOUR}, as: hour}
  - {names: [extract], impls: [req_pts, req_pt], when: {1: MINUTE}, as: minute}
  - {names: [extract], impls: [req_pts, req_pt], when: {1: SECOND}, as: second}
  - {names: [extract], impls: [req_pts, req_pt], when: {1: MILLISECOND}, as: millisecond}
  - {names: [extract], impls: [req_req_date, req_req_pts], when: {1: QUARTER, 2: ONE}, as: quarter}
  - {names: [extract], impls: [req_req_date, req_req_pts], when: {1: MONTH, 2: ONE}, as: month}
  - {names: [extract], impls: [req_req_date, req_req_pts], when: {1: DAY, 2: ONE}, as: day}
  - {names: [extract], impls: [req_req_date, req_req_pts], when: {1: DAY_OF_YEAR, 2: ONE}, as: day_of_year}
  - {names: [extract], impls: [req_req_date, req_req_pts], when: {1: ISO_WEEK, 2: ONE}, as: iso_week}
  - {names: [extract], impls: [req_req_date, req_req_pts], when: {1: MONDAY_DAY_OF_WEEK, 2: ZERO}, as: day_of_week}
  - {names: [extract_boolean], impls: [req_date, req_pts], when: {1: IS_LEAP_YEAR}, as: is_leap_year}

  - {names: [min, max], source: datetime, types: [date, pt, pts, ptstz]}
  - {names: [bool_and], as: all}
  - {names: [bool_or], as: any}
  - {names: [any_value], as: min, options: {ignore_nulls: "TRUE"}}
  - {names: [approx_count_distinct], source: aggregate_approx, as: count_distinct}
  # The reader swaps the values of the option `distribution`; the kernels' default is the population.
  - {names: [variance], impls: [req_fp64], when: {1: POPULATION}}
  - {names: [std_dev], impls: [req_fp64], when: {1: POPULATION}, as: stddev}
