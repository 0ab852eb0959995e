/** The {@code strait} command. Its flags and output are promised; these classes are not. */
@NullMarked
package dev.strait.cli;

import org.jspecify.annotations.NullMarked;
