import static java.util.stream.Collectors.joining;

import com.google.protobuf.Any;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Writes {@code Pb}, the numbers of the .proto files as constants, and their names. So the binary
 * codec follows the .proto files without loading a descriptor.
 */
public final class GenerateFieldNumbers {
  private final StringBuilder out = new StringBuilder();

  private GenerateFieldNumbers() {}

  /** Takes the descriptor set and the folder to write to. */
  public static void main(String[] args) throws IOException {
    String source =
        new GenerateFieldNumbers()
            .source(FileDescriptorSet.parseFrom(Files.readAllBytes(Path.of(args[0]))));
    Path target = Path.of(args[1], "dev/strait/proto/internal/wire/Pb.java");
    // A rewritten file would make every build compile the module again.
    if (!Files.exists(target) || !Files.readString(target).equals(source)) {
      Files.createDirectories(target.getParent());
      Files.writeString(target, source);
    }
  }

  private String source(FileDescriptorSet files) {
    out.append("package dev.strait.proto.internal.wire;\n\n");
    out.append(
        "/** Generated: field numbers, each oneof as a bit set, and each enum's values. */\n");
    out.append("public interface Pb {\n");
    for (FileDescriptorProto file : files.getFileList()) {
      members(file.getMessageTypeList(), file.getEnumTypeList());
    }
    out.append(
        "/** As {@code ,1=input Rel,2=names *,}: number, name, message, and a star if repeated. */\n");
    out.append(
        "static java.lang.String fieldsOf(java.lang.String message) {\nreturn switch (message) {\n");
    files.getFileList().forEach(file -> names("", file.getMessageTypeList()));
    names("", List.of(Any.getDescriptor().toProto()));
    return out.append("default -> \"\";\n};\n}\n}\n").toString();
  }

  private void names(String scope, List<DescriptorProto> messages) {
    for (DescriptorProto message : messages) {
      String fields =
          message.getFieldList().stream()
              .map(GenerateFieldNumbers::declaration)
              .collect(joining(",", ",", ","));
      out.append("case \"" + scope + message.getName() + "\" -> \"" + fields + "\";\n");
      names(scope + message.getName() + ".", message.getNestedTypeList());
    }
  }

  private static String declaration(FieldDescriptorProto field) {
    boolean isMessage = field.getType() == FieldDescriptorProto.Type.TYPE_MESSAGE;
    return field.getNumber()
        + "="
        + field.getName()
        + " "
        + (isMessage ? field.getTypeName().replaceFirst("^[a-z.]+", "") : "")
        + (field.getLabel() == FieldDescriptorProto.Label.LABEL_REPEATED ? "*" : "");
  }

  private void members(List<DescriptorProto> messages, List<EnumDescriptorProto> enums) {
    enums.forEach(this::values);
    messages.forEach(this::message);
  }

  private void message(DescriptorProto message) {
    // What Expression nests is lifted beside it, for names such as Pb.Literal.I32.
    boolean lifts = message.getName().equals("Expression");
    out.append("interface ").append(message.getName()).append(" {\n");
    long[] oneofs = new long[message.getOneofDeclCount()];
    for (FieldDescriptorProto field : message.getFieldList()) {
      if (field.getNumber() >= Long.SIZE) {
        throw new IllegalStateException(
            "the reader tracks fields below 64, not " + field.getName());
      }
      out.append("int ")
          .append(constant(field.getName()))
          .append(" = ")
          .append(field.getNumber())
          .append(";\n");
      if (field.hasOneofIndex()) {
        oneofs[field.getOneofIndex()] |= 1L << field.getNumber();
      }
    }
    for (int i = 0; i < oneofs.length; i++) {
      out.append("long ONE_OF_")
          .append(constant(message.getOneofDecl(i).getName()))
          .append(" = ")
          .append(oneofs[i])
          .append("L;\n");
    }
    out.append(lifts ? "}\n" : "");
    members(message.getNestedTypeList(), message.getEnumTypeList());
    out.append(lifts ? "" : "}\n");
  }

  /** As {@code ,INNER=1,OUTER=2,}: without the prefix that the value 0 has before UNSPECIFIED. */
  private void values(EnumDescriptorProto type) {
    int prefix = type.getValue(0).getName().indexOf("UNSPECIFIED");
    String values =
        type.getValueList().stream()
            .map(value -> value.getName().substring(prefix) + "=" + value.getNumber())
            .collect(joining(",", ",", ","));
    out.append("java.lang.String ")
        .append(constant(type.getName()))
        .append("_VALUES = \"")
        .append(values)
        .append("\";\n");
  }

  private static String constant(String name) {
    return name.replaceAll("([a-z])([A-Z])", "$1_$2").toUpperCase(Locale.ROOT);
  }
}
