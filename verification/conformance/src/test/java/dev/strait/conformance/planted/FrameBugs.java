package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Traits.isDescending;
import static dev.strait.conformance.planted.Traits.isIntegerType;

import dev.strait.eval.function.Window;
import dev.strait.eval.function.WindowFunction;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.rel.WindowRel;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Mistakes in a window's frame and partitions. */
final class FrameBugs {
  private FrameBugs() {}

  static List<Bug> all() {
    return List.of(
        inFrames(
            "a range ends at the current row, not its last peer",
            frame ->
                frame.unit() == WindowFrame.Unit.RANGE && !hasOffset(frame)
                    ? new WindowFrame(WindowFrame.Unit.ROWS, frame.lower(), frame.upper())
                    : frame),
        inFrames(
            "a range's offset counts rows",
            frame ->
                frame.unit() == WindowFrame.Unit.RANGE && hasOffset(frame)
                    ? new WindowFrame(WindowFrame.Unit.ROWS, frame.lower(), frame.upper())
                    : frame),
        inFrames(
            "a frame starts one too early",
            frame ->
                frame.lower() instanceof WindowBound.Preceding back
                        && back.offset() < Long.MAX_VALUE
                    ? new WindowFrame(
                        frame.unit(), new WindowBound.Preceding(back.offset() + 1), frame.upper())
                    : frame),
        inFrames(
            "a frame ends one too early",
            frame ->
                frame.upper() instanceof WindowBound.Following ahead
                        && !(frame.lower() instanceof WindowBound.Following)
                    ? new WindowFrame(
                        frame.unit(),
                        frame.lower(),
                        ahead.offset() > 1
                            ? new WindowBound.Following(ahead.offset() - 1)
                            : new WindowBound.CurrentRow())
                    : frame),
        inCode(
            "`last_value` ignores its frame",
            "last_value",
            Bodies.window((call, rows) -> rows.argumentAt(rows.size() - 1, 0))),
        inExpression(
            "a window call ignores its partitions",
            WindowCall.class,
            call -> call.withPartitions(List.of())),
        inRelation(
            "a window relation ignores its partitions",
            WindowRel.class,
            window -> window.withPartitions(List.of())),
        inExpression(
            "a frame that ends before the current row reaches it",
            WindowCall.class,
            call ->
                call.frame().upper() instanceof WindowBound.Preceding
                    ? call.withFrame(
                        new WindowFrame(
                            call.frame().unit(),
                            call.frame().lower(),
                            new WindowBound.CurrentRow()))
                    : call),
        inExpression(
            "`nth_value` counts from the partition's start",
            WindowCall.class,
            call ->
                call.function().name().equals("nth_value") && call.frame().lower() != null
                    ? call.withFrame(
                        new WindowFrame(
                            call.frame().unit(), new WindowBound.Unbounded(), call.frame().upper()))
                    : call),
        inExpression(
            "a running frame of rows takes in the later peers",
            WindowCall.class,
            call ->
                call.frame().unit() == WindowFrame.Unit.ROWS
                        && (call.frame().lower() == null
                            || call.frame().lower() instanceof WindowBound.Unbounded)
                        && call.frame().upper() instanceof WindowBound.CurrentRow
                    ? call.withFrame(
                        new WindowFrame(
                            WindowFrame.Unit.RANGE, call.frame().lower(), call.frame().upper()))
                    : call),
        inExpression(
            "a frame that starts after the current row takes it in",
            WindowCall.class,
            call ->
                call.frame().lower() instanceof WindowBound.Following
                    ? call.withFrame(
                        new WindowFrame(
                            call.frame().unit(),
                            new WindowBound.CurrentRow(),
                            call.frame().upper()))
                    : call),
        inExpression(
            "a sliding sum or count never lets go of a row",
            WindowCall.class,
            call ->
                Set.of("sum", "sum0", "count", "avg").contains(call.function().name())
                        && call.frame().lower() instanceof WindowBound.Preceding
                    ? call.withFrame(
                        new WindowFrame(
                            call.frame().unit(), new WindowBound.Unbounded(), call.frame().upper()))
                    : call),
        inRelation(
            "a window relation partitions by its first key only",
            WindowRel.class,
            window -> window.withPartitions(window.partitions().stream().limit(1).toList())),
        inExpression(
            "a range's offsets do not turn around with a descending sort",
            WindowCall.class,
            call ->
                call.frame().unit() == WindowFrame.Unit.RANGE
                        && call.sorts().size() == 1
                        && isDescending(call.sorts().get(0))
                        && isBounded(call.frame().lower())
                        && isBounded(call.frame().upper())
                    ? call.withFrame(
                        new WindowFrame(
                            WindowFrame.Unit.RANGE,
                            mirrored(call.frame().upper()),
                            mirrored(call.frame().lower())))
                    : call),
        inCode(
            "`nth_value` reads past the end of its frame",
            "nth_value",
            body ->
                (WindowFunction)
                    (call, rows) ->
                        rows.argument(1) instanceof Integer n
                                && n > 0
                                && n <= rows.size() - rows.frameStart()
                            ? rows.argumentAt(rows.frameStart() + n - 1, 0)
                            : ((WindowFunction) body).apply(call, rows)),
        inExpression(
            "a frame of rows takes its offsets for a range of an integer key",
            WindowCall.class,
            call ->
                call.frame().unit() == WindowFrame.Unit.ROWS
                        && call.sorts().size() == 1
                        && call.sorts().get(0).direction().name().contains("NULLS")
                        && isIntegerType(call.sorts().get(0).expression().type())
                        && (call.frame().lower() instanceof WindowBound.Preceding
                            || call.frame().upper() instanceof WindowBound.Following)
                    ? call.withFrame(
                        new WindowFrame(
                            WindowFrame.Unit.RANGE, call.frame().lower(), call.frame().upper()))
                    : call),
        inExpression(
            "a frame to the partition's end stops at the current row",
            WindowCall.class,
            call ->
                call.frame().upper() instanceof WindowBound.Unbounded
                        && !(call.frame().lower() instanceof WindowBound.Following)
                        && !call.sorts().isEmpty()
                    ? call.withFrame(
                        new WindowFrame(
                            call.frame().unit(),
                            call.frame().lower(),
                            new WindowBound.CurrentRow()))
                    : call),
        inCode(
            "`last_value` gives the value of the current row",
            "last_value",
            body ->
                (WindowFunction)
                    (call, rows) ->
                        rows.frameHas(1)
                            ? rows.argument(0)
                            : ((WindowFunction) body).apply(call, rows)),
        inExpression(
            "a frame of rows that ends at the current row leaves it out",
            WindowCall.class,
            call ->
                call.frame().unit() == WindowFrame.Unit.ROWS
                        && call.frame().upper() instanceof WindowBound.CurrentRow
                        && (call.frame().lower() instanceof WindowBound.Preceding
                            || call.frame().lower() instanceof WindowBound.Unbounded)
                    ? call.withFrame(
                        new WindowFrame(
                            WindowFrame.Unit.ROWS,
                            call.frame().lower(),
                            new WindowBound.Preceding(1)))
                    : call),
        inCode(
            "`lead` and `lag` always move by one row",
            "lead|lag",
            body ->
                (WindowFunction)
                    (call, rows) ->
                        ((WindowFunction) body)
                            .apply(
                                call,
                                Bodies.overriding(
                                    Window.class,
                                    rows,
                                    "argument",
                                    given ->
                                        given[0].equals(1)
                                            ? (Object) 1
                                            : rows.argument((Integer) given[0])))),
        inRelation(
            "all calls of a window relation have the first one's frame",
            WindowRel.class,
            window ->
                window.withCalls(
                    Rewrites.each(
                        window.calls(), call -> call.withFrame(window.calls().get(0).frame())))),
        inCode(
            "`lag` before the partition's start gives its first row",
            "lag",
            body ->
                (WindowFunction)
                    (call, rows) ->
                        (call.argumentCount() > 1 ? rows.argument(1) : (Object) 1)
                                    instanceof Integer back
                                && back > rows.position()
                            ? rows.argumentAt(0, 0)
                            : ((WindowFunction) body).apply(call, rows)));
  }

  private static Bug inFrames(String name, UnaryOperator<WindowFrame> change) {
    return inExpression(name, WindowCall.class, call -> call.withFrame(change.apply(call.frame())));
  }

  private static boolean hasOffset(WindowFrame frame) {
    return Stream.of(frame.lower(), frame.upper())
        .anyMatch(
            bound ->
                bound instanceof WindowBound.Preceding || bound instanceof WindowBound.Following);
  }

  private static boolean isBounded(WindowBound bound) {
    return bound != null && !(bound instanceof WindowBound.Unbounded);
  }

  private static WindowBound mirrored(WindowBound bound) {
    return bound instanceof WindowBound.Preceding back
        ? new WindowBound.Following(back.offset())
        : bound instanceof WindowBound.Following ahead
            ? new WindowBound.Preceding(ahead.offset())
            : bound;
  }
}
