/** How nodes list and replace their children, and derive their types. Not part of the API. */
@NullMarked
package dev.strait.plan.internal;

import org.jspecify.annotations.NullMarked;
