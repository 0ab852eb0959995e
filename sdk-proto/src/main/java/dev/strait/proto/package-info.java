/**
 * Reads and writes plans, of every spec version, as binary protobuf, JSON and text. Start with
 * {@link dev.strait.proto.PlanReader} and {@link dev.strait.proto.PlanWriter}.
 */
@NullMarked
package dev.strait.proto;

import org.jspecify.annotations.NullMarked;
