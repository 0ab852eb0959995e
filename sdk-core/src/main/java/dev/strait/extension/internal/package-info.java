/** Parsing, matching, evaluating and checking type patterns. Not part of the API. */
@NullMarked
package dev.strait.extension.internal;

import org.jspecify.annotations.NullMarked;
