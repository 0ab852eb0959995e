package dev.strait.testkit.internal.jqwik;

import dev.strait.testkit.internal.shrink.Sample;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** Lets jqwik shrink a sample. */
public record SampleShrinkable<T>(Sample<T> sample) implements Shrinkable<T> {
  @Override
  public T value() {
    return sample.value();
  }

  @Override
  public Stream<Shrinkable<T>> shrink() {
    return sample.steps().flatMap(step -> Stream.ofNullable(step.get())).map(SampleShrinkable::new);
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(sample.size());
  }
}
