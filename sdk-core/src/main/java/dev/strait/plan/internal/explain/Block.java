package dev.strait.plan.internal.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One node of the printed tree: a title, details below it, and the blocks that feed it. */
final class Block {
  private final Text title = new Text();
  private final List<Text> details = new ArrayList<>();
  private final List<Block> children = new ArrayList<>();

  private @Nullable Block referenced;

  Text title() {
    return title;
  }

  Text detail(String start) {
    Text text = new Text().add(start);
    details.add(text);
    return text;
  }

  Block child() {
    Block child = new Block();
    children.add(child);
    return child;
  }

  List<Block> children() {
    return children;
  }

  /** Notes the shared subtree that this block stands for, which is printed on its own. */
  void refersTo(Block subtree) {
    referenced = subtree;
  }

  @Nullable Block referenced() {
    return referenced;
  }

  /** The title and the details. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(title.lines());
    details.forEach(detail -> lines.addAll(detail.lines()));
    return lines;
  }

  boolean isOneLine() {
    return details.isEmpty() && children.isEmpty();
  }

  void print(StringBuilder out, String branch, String indent) {
    String margin = indent + (children.isEmpty() ? "   " : "|  ");
    paragraph(out, title, branch, margin + "    ");
    for (Text detail : details) {
      paragraph(out, detail, margin + "  ", margin + "    ");
    }
    for (int i = 0; i < children.size(); i++) {
      children
          .get(i)
          .print(out, indent + "+- ", indent + (i + 1 < children.size() ? "|  " : "   "));
    }
  }

  private static void paragraph(StringBuilder out, Text text, String first, String rest) {
    String prefix = first;
    for (String line : text.lines()) {
      out.append(prefix).append(line).append('\n');
      prefix = rest;
    }
  }
}
