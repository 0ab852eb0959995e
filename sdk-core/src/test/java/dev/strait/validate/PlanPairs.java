package dev.strait.validate;

import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.table;

import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.ParameterBinding;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.type.DecimalType;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.List;

/** Pairs for the rules about a plan as a whole. */
final class PlanPairs extends Pairs {
  @Override
  void addAll() {
    Plan plan = plan(IN);
    Payload custom = Payload.of("acme/acme.Custom", new byte[0]);
    DynamicParameter parameter = DynamicParameter.of(1, Types.I32);
    ParameterBinding one = new ParameterBinding(1, Literals.i32(1));
    pair("plan.version", plan.withVersion(null), plan);
    pair(
        "plan.git-hash",
        "abc",
        "a".repeat(40),
        hash -> plan.withVersion(new PlanVersion(SpecVersion.LATEST, hash, "")));
    pair("plan.behavior", plan.withExecutionBehavior(null), plan);
    pair("plan.missing", plan.withEntries(List.of()), plan);
    pair(
        "plan.names",
        List.of("s"),
        List.of("s", "x"),
        names -> Plan.of(table("s: list<nstruct<x: i8>>"), names));
    pair(
        "plan.names",
        List.of("a", "b"),
        List.of("a"),
        names -> IN.withBaseSchema(new NamedStruct(names, INTS.schema())));
    pair(
        "plan.names",
        List.of("a", "b"),
        List.of("a"),
        names -> INTS.withCommon(INTS.common().withHint(Hint.NONE.withOutputNames(names))));
    pair(
        "plan.enhancement",
        new AdvancedExtension(List.of(), custom),
        new AdvancedExtension(List.of(custom), null),
        plan::withAdvancedExtension);
    pair(
        "plan.enhancement",
        custom,
        null,
        payload ->
            hinted(Hint.NONE.withAdvancedExtension(new AdvancedExtension(List.of(), payload))));
    pair(
        "plan.deprecated",
        table("t: timestamp, u: timestamp?"),
        table("t: precision_timestamp<6>"));
    pair(
        "type.unbound",
        "unbound",
        "boolean",
        type -> FilterRel.of(table("t: " + type), col(table("t: " + type), 0)));
    pair(
        "type.parameter-range",
        39,
        38,
        digits -> DynamicParameter.of(1, new DecimalType(digits, 0, false, null)));
    pair("literal.range", 300, 100, value -> IntegerLiteral.of(Types.I8, value));
    pair(
        "parameter.type",
        Literals.i64(1),
        (Literal) Literals.i32(1),
        value -> plan(parameter).withParameterBindings(List.of(new ParameterBinding(1, value))));
    pair(
        "parameter.type",
        1,
        2,
        id -> ProjectRel.of(IN, List.of(parameter, DynamicParameter.of(id, Types.DATE))));
    pair(
        "parameter.repeated",
        1,
        2,
        id ->
            plan(parameter)
                .withParameterBindings(List.of(one, new ParameterBinding(id, Literals.i32(2)))));
  }
}
