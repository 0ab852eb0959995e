/** Findings as data, and the exception that carries them. Uses nothing but the JDK. */
@NullMarked
package dev.strait.diagnostic;

import org.jspecify.annotations.NullMarked;
