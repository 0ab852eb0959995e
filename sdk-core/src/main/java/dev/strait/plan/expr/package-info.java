/** Expressions, each with its type, and the calls, references and masks that they are made of. */
@NullMarked
package dev.strait.plan.expr;

import org.jspecify.annotations.NullMarked;
