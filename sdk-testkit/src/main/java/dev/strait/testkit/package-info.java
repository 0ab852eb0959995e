/** Test material for engines. It depends on no test framework, and suits any. */
@NullMarked
package dev.strait.testkit;

import org.jspecify.annotations.NullMarked;
