/**
 * What extensions declare, the catalog that holds them, and the binder that picks an overload and
 * derives its type. This layer stands above types and below plans, and knows nothing of YAML.
 */
@NullMarked
package dev.strait.extension;

import org.jspecify.annotations.NullMarked;
