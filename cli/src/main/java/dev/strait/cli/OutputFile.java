package dev.strait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.strait.proto.Format;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Random;
import java.util.function.Consumer;

/** Writes a file whole or not at all. */
final class OutputFile {
  private OutputFile() {}

  static void write(String name, Consumer<OutputStream> content) {
    try {
      Path target = Path.of(name).toAbsolutePath();
      if (Files.isRegularFile(target)) {
        replace(target.toRealPath(), content);
      } else if (Files.exists(target)) {
        // A device or a pipe cannot be replaced, and a folder refuses here.
        fill(target, content, StandardOpenOption.WRITE);
      } else {
        replace(target, content);
      }
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      throw FileFaults.unwritable(name, e);
    }
  }

  static void write(String name, String text) {
    write(
        name,
        out -> {
          try {
            out.write(text.getBytes(UTF_8));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  static String suffixOf(Format format) {
    return switch (format) {
      case BINARY -> ".bin";
      case JSON -> ".json";
      case TEXT -> ".txtpb";
    };
  }

  private static void replace(Path target, Consumer<OutputStream> content) throws IOException {
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve(".strait-" + Long.toHexString(new Random().nextLong()) + ".tmp");
    try {
      fill(draft, content, StandardOpenOption.CREATE_NEW);
      PosixFileAttributeView old =
          Files.exists(target)
              ? Files.getFileAttributeView(target, PosixFileAttributeView.class)
              : null;
      if (old != null) {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path file, Consumer<OutputStream> content, StandardOpenOption mode)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode))) {
      content.accept(out);
    }
  }
}
