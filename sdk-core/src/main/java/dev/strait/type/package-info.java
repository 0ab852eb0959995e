/**
 * The type algebra. A type is a class, a nullability, a variation and a list of parameters, whether
 * it is built in or user-defined. This is the lowest layer: it uses only diagnostics and limits.
 */
@NullMarked
package dev.strait.type;

import org.jspecify.annotations.NullMarked;
