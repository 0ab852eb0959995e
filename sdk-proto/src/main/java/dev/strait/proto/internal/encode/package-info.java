/**
 * The model straight into binary protobuf, with fields in the order of their numbers. A method with
 * a field number writes that field; one without fills the open message. Not part of the API.
 */
@NullMarked
package dev.strait.proto.internal.encode;

import org.jspecify.annotations.NullMarked;
