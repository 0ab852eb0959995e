package dev.strait.plan.internal.explain;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Prints blocks as boxes, with an arrow from each to the block that takes its rows. */
abstract sealed class Graph {
  final StringBuilder out = new StringBuilder();
  private final IdentityHashMap<Block, String> ids = new IdentityHashMap<>();

  private final Set<Block> used = new HashSet<>();

  static String dot(List<Block> trees) {
    return new Dot()
            .print(
                trees,
                "digraph plan {\n  rankdir=BT;\n  node [shape=box, fontname=\"monospace\"];\n")
        + "\n}";
  }

  static String mermaid(List<Block> trees) {
    return new Mermaid().print(trees, "flowchart BT\n");
  }

  abstract void box(String id, List<String> lines);

  abstract void arrow(String from, String to);

  final String print(List<Block> trees, String header) {
    out.append(header);
    trees.forEach(this::print);
    // The first block stands for the whole plan, so all that nothing else uses leads to it.
    for (Block tree : trees.subList(1, trees.size())) {
      if (!used.contains(tree)) {
        arrow(idOf(tree), idOf(trees.get(0)));
      }
    }
    return out.substring(0, out.length() - 1);
  }

  private void print(Block block) {
    box(idOf(block), block.lines());
    for (Block child : block.children()) {
      print(child);
      arrow(idOf(child), idOf(block));
    }
    Block shared = block.referenced();
    if (shared != null) {
      used.add(shared);
      arrow(idOf(shared), idOf(block));
    }
  }

  private String idOf(Block block) {
    return ids.computeIfAbsent(block, unused -> "n" + ids.size());
  }

  private static final class Dot extends Graph {
    @Override
    void box(String id, List<String> lines) {
      out.append("  ").append(id).append(" [label=\"");
      for (String line : lines) {
        // Graphviz reads entities even in a quoted label.
        out.append(line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
            .append("\\l");
      }
      out.append("\"];\n");
    }

    @Override
    void arrow(String from, String to) {
      out.append("  ").append(from).append(" -> ").append(to).append(";\n");
    }
  }

  private static final class Mermaid extends Graph {
    @Override
    void box(String id, List<String> lines) {
      out.append("  ").append(id).append("[\"");
      for (int i = 0; i < lines.size(); i++) {
        out.append(i > 0 ? "<br>" : "");
        escape(lines.get(i));
      }
      out.append("\"]\n");
    }

    @Override
    void arrow(String from, String to) {
      out.append("  ").append(from).append(" --> ").append(to).append('\n');
    }

    /**
     * A label may hold HTML, Markdown, formulas and icons, so only what is known to be inert stays.
     */
    private void escape(String line) {
      for (int i = 0; i < line.length(); i++) {
        char c = line.charAt(i);
        boolean inWord = isWordAt(line, i - 1) && isWordAt(line, i + 1);
        if (isWordAt(line, i)
            || c > '~'
            || " ,.()=?".indexOf(c) >= 0
            || line.startsWith(": ", i)
            || (c == '_' && inWord)) {
          out.append(c);
        } else {
          out.append('#').append((int) c).append(';');
        }
      }
    }

    private static boolean isWordAt(String line, int index) {
      return index >= 0 && index < line.length() && Character.isLetterOrDigit(line.charAt(index));
    }
  }
}
