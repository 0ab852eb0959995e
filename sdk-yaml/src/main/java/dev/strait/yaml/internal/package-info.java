/** YAML nodes with their places, and their mapping to declarations. Not part of the API. */
@NullMarked
package dev.strait.yaml.internal;

import org.jspecify.annotations.NullMarked;
