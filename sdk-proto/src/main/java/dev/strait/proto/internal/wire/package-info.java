/**
 * Protobuf's encoding, the union schema, and what changed between versions. Not part of the API.
 */
@NullMarked
package dev.strait.proto.internal.wire;

import org.jspecify.annotations.NullMarked;
