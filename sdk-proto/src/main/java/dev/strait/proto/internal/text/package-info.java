/**
 * JSON and protobuf's text format, to and from binary through the descriptors, so that the model
 * has one mapping. Not part of the API.
 */
@NullMarked
package dev.strait.proto.internal.text;

import org.jspecify.annotations.NullMarked;
