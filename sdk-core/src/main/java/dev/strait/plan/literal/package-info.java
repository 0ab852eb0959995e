/** Constants of every type, with their exact values. */
@NullMarked
package dev.strait.plan.literal;

import org.jspecify.annotations.NullMarked;
