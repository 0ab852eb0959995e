import org.jspecify.annotations.NullMarked;

/** Reads and writes Substrait plans of every spec version as binary, JSON and text. */
@NullMarked
module dev.strait.proto {
  requires transitive dev.strait.core;
  requires transitive com.google.protobuf;
  requires com.fasterxml.jackson.core;

  exports dev.strait.proto;
}
