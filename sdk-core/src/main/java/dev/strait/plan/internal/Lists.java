package dev.strait.plan.internal;

import java.util.ArrayList;
import java.util.List;

/** What constructors need beyond {@link List#copyOf}. */
public final class Lists {
  private Lists() {}

  public static <T> List<List<T>> copyOfEach(List<List<T>> lists) {
    List<List<T>> copies = new ArrayList<>(lists.size());
    for (List<T> list : lists) {
      copies.add(List.copyOf(list));
    }
    return List.copyOf(copies);
  }
}
