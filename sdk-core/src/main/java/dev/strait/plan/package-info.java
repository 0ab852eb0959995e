/**
 * Plans and what their relations and expressions have in common. With its subpackages this is one
 * layer, above types: relations hold expressions, and subqueries hold relations.
 */
@NullMarked
package dev.strait.plan;

import org.jspecify.annotations.NullMarked;
