/** Short programs to copy. */
@NullMarked
package com.example.strait;

import org.jspecify.annotations.NullMarked;
