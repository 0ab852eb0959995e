/**
 * Binary protobuf straight into the model. A method without a field number reads the message that
 * is entered; one with a number enters and leaves that field. Not part of the API.
 */
@NullMarked
package dev.strait.proto.internal.decode;

import org.jspecify.annotations.NullMarked;
