import org.jspecify.annotations.NullMarked;

/** Substrait's types and plans as immutable Java values. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module dev.strait.core {
  requires transitive org.jspecify;
  requires io.vavr;

  exports dev.strait;
  exports dev.strait.build;
  exports dev.strait.codec;
  exports dev.strait.diagnostic;
  exports dev.strait.dialect;
  exports dev.strait.extension;
  exports dev.strait.migrate;
  exports dev.strait.plan;
  exports dev.strait.plan.expr;
  exports dev.strait.plan.literal;
  exports dev.strait.plan.rel;
  exports dev.strait.repair;
  exports dev.strait.rewrite;
  exports dev.strait.target;
  exports dev.strait.type;
  exports dev.strait.validate;
  exports dev.strait.internal.shared to
      dev.strait.proto,
      dev.strait.yaml,
      dev.strait.eval,
      dev.strait.testkit,
      dev.strait.calcite,
      dev.strait.arrow;
  exports dev.strait.rewrite.internal.lower to
      dev.strait.calcite,
      dev.strait.arrow;
  exports dev.strait.plan.internal.analysis to
      dev.strait.proto,
      dev.strait.eval,
      dev.strait.testkit,
      dev.strait.calcite,
      dev.strait.arrow;
}
