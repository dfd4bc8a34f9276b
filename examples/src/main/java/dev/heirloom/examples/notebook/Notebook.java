package dev.heirloom.examples.notebook;

import dev.heirloom.UnknownMembers;
import dev.heirloom.format.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A notebook of format 4. Real ones break the schema, with an execution count of {@code "*"} or no
 * metadata, and must come through unharmed. So such members are nodes: a null reference where the
 * key is absent, and {@link Node#NULL} where it holds null.
 */
public record Notebook(
    int nbformat,
    @Nullable Node nbformat_minor,
    @Nullable Node metadata,
    List<Cell> cells,
    UnknownMembers others) {

  public sealed interface Cell {}

  public record Code(
      @Nullable Node id,
      @Nullable Node metadata,
      @Nullable Node source,
      @Nullable Node execution_count,
      List<Output> outputs,
      UnknownMembers others)
      implements Cell {}

  public record Markdown(
      @Nullable Node id, @Nullable Node metadata, @Nullable Node source, UnknownMembers others)
      implements Cell {}

  /** A raw cell, or one of a type that this program does not know. */
  public record OtherCell(
      String cell_type,
      @Nullable Node id,
      @Nullable Node metadata,
      @Nullable Node source,
      UnknownMembers others)
      implements Cell {}

  public sealed interface Output {}

  public record ExecuteResult(
      @Nullable Node execution_count,
      @Nullable Node data,
      @Nullable Node metadata,
      UnknownMembers others)
      implements Output {}

  public record DisplayData(@Nullable Node data, @Nullable Node metadata, UnknownMembers others)
      implements Output {}

  public record Stream(@Nullable Node name, @Nullable Node text, UnknownMembers others)
      implements Output {}

  public record Failure(
      @Nullable Node ename, @Nullable Node evalue, @Nullable Node traceback, UnknownMembers others)
      implements Output {}

  /** An output of a type that this program does not know. */
  public record OtherOutput(String output_type, UnknownMembers others) implements Output {}
}
