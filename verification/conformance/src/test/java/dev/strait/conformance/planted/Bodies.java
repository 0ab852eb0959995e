package dev.strait.conformance.planted;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.Evaluator;
import dev.strait.eval.function.AggregateFunction;
import dev.strait.eval.function.CallSite;
import dev.strait.eval.function.FunctionBody;
import dev.strait.eval.function.Invocation;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.function.Window;
import dev.strait.eval.function.WindowFunction;
import dev.strait.eval.internal.library.StandardLibrary;
import dev.strait.eval.internal.value.Uncertain;
import dev.strait.extension.FunctionId;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Ways to change the code of a standard function a little. */
final class Bodies {
  private Bodies() {}

  static Map<FunctionId, FunctionBody> changed(
      Predicate<String> named, UnaryOperator<FunctionBody> change) {
    Map<FunctionId, FunctionBody> changed = new HashMap<>();
    StandardLibrary.REGISTRY
        .functions()
        .forEach(
            (id, body) -> {
              if (named.test(id.name())) {
                changed.put(id, change.apply(body));
              }
            });
    if (changed.isEmpty()) {
      throw new IllegalArgumentException("no standard function has such a name");
    }
    return changed;
  }

  static Evaluator install(Evaluator evaluator, Map<FunctionId, FunctionBody> bodies) {
    Evaluator result = evaluator;
    for (Map.Entry<FunctionId, FunctionBody> entry : bodies.entrySet()) {
      FunctionId id = entry.getKey();
      if (entry.getValue() instanceof ScalarFunction scalar) {
        result = result.withScalar(id, scalar);
      } else if (entry.getValue() instanceof AggregateFunction aggregate) {
        result = result.withAggregate(id, aggregate);
      } else {
        result = result.withWindow(id, (WindowFunction) entry.getValue());
      }
    }
    return result;
  }

  /** The code of another function, which only one extension has. */
  static UnaryOperator<FunctionBody> codeOf(String extension, String name) {
    FunctionBody other =
        requireNonNull(
            StandardLibrary.REGISTRY.find(
                new FunctionId("extension:io.substrait:functions_" + extension, name)));
    return body -> other;
  }

  /** Code that is given the call and the right scalar function. */
  static UnaryOperator<FunctionBody> around(BiFunction<Invocation, ScalarFunction, Object> code) {
    return body -> {
      ScalarFunction right = (ScalarFunction) body;
      return overriding(
          ScalarFunction.class,
          right,
          "apply",
          arguments -> code.apply((Invocation) arguments[0], right));
    };
  }

  /** Changes each argument of a class before a scalar function sees it. */
  static <T> UnaryOperator<FunctionBody> arguments(Class<T> kind, UnaryOperator<T> change) {
    return around(
        (call, right) ->
            right.apply(
                withArguments(
                    call,
                    (index, value) ->
                        kind.isInstance(value) ? change.apply(kind.cast(value)) : value)));
  }

  /** Changes one argument, unless it is null, before a scalar function sees it. */
  static UnaryOperator<FunctionBody> argument(int place, UnaryOperator<Object> change) {
    return around(
        (call, right) ->
            right.apply(
                withArguments(
                    call,
                    (index, value) ->
                        index == place && value != null ? change.apply(value) : value)));
  }

  static Invocation withArguments(Invocation call, BiFunction<Integer, Object, Object> change) {
    return overriding(
        Invocation.class,
        call,
        "argument",
        arguments -> {
          int index = (Integer) arguments[0];
          return change.apply(index, call.argument(index));
        });
  }

  /** Changes each result, null too, of a function of any kind. An engine has no doubts to keep. */
  static UnaryOperator<FunctionBody> results(BiFunction<Invocation, Object, Object> change) {
    return body ->
        withOutcomes(
            body, false, (call, outcome) -> change.apply(call, Uncertain.valueOf(outcome)));
  }

  /** As {@link #results}, where {@code change} sees the marks of {@link Uncertain}. */
  static FunctionBody withOutcomes(
      FunctionBody body, boolean intermediates, BiFunction<Invocation, Object, Object> change) {
    if (body instanceof ScalarFunction) {
      return around((call, right) -> change.apply(call, right.apply(call))).apply(body);
    } else if (body instanceof WindowFunction right) {
      return overriding(
          WindowFunction.class,
          right,
          "apply",
          arguments ->
              change.apply(
                  (Invocation) arguments[0],
                  right.apply((Invocation) arguments[0], (Window) arguments[1])));
    }
    AggregateFunction right = (AggregateFunction) body;
    return overriding(
        AggregateFunction.class,
        right,
        "start",
        arguments -> {
          AggregateFunction.Accumulator state = right.start((CallSite) arguments[0]);
          Function<Object[], Object> result =
              call -> change.apply((Invocation) call[0], state.result((Invocation) call[0]));
          if (!(state instanceof AggregateFunction.Mergeable mergeable)) {
            return overriding(AggregateFunction.Accumulator.class, state, "result", result);
          }
          AggregateFunction.Mergeable changed =
              overriding(AggregateFunction.Mergeable.class, mergeable, "result", result);
          return !intermediates
              ? changed
              : overriding(
                  AggregateFunction.Mergeable.class,
                  changed,
                  "intermediate",
                  call ->
                      change.apply(
                          (Invocation) call[0], mergeable.intermediate((Invocation) call[0])));
        });
  }

  /** Code that is given the call and the window, in place of a window function. */
  static UnaryOperator<FunctionBody> window(WindowFunction code) {
    return body -> code;
  }

  static ScalarFunction zeroForNull() {
    return ScalarFunction.takingNulls(
        call -> call.argument(0) == null ? (Object) 0L : call.argument(0));
  }

  /** {@code target}, but for the methods of one name. */
  static <T> T overriding(Class<T> kind, T target, String name, Function<Object[], Object> code) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(),
            new Class<?>[] {kind},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals(name)
                    ? code.apply(arguments)
                    : method.invoke(target, arguments);
              } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
              }
            }));
  }
}
