package org.thalweg.study.batch;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.io.AtomicFile;
import org.thalweg.output.Digests;

/**
 * The record that a job leaves, by which a rerun knows that it need not be done again.
 *
 * @param recipe everything but the input files that shapes the results
 * @param inputs the digest of each file that was read, by its absolute path
 * @param outputs the digest of each file that was written, by its path from the receipt's folder
 */
record Receipt(
    int format,
    String recipe,
    Map<String, String> inputs,
    Map<String, String> outputs,
    List<JobRow> lines) {
  static final int FORMAT = 1;

  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  /** Returns the digests of a job's files, for a receipt at that path. */
  static Map<String, String> outputs(Path receipt, List<Path> files) {
    Map<String, String> outputs = new TreeMap<>();
    Map<String, String> digests = Digests.of(files);
    Path folder = receipt.toAbsolutePath().normalize().getParent();
    digests.forEach(
        (file, digest) -> outputs.put(folder.relativize(Path.of(file)).toString(), digest));
    return outputs;
  }

  /** Reads a receipt. One that is missing, damaged or of another format only means a rerun. */
  static Optional<Receipt> read(Path file) {
    try {
      return Optional.ofNullable(JSON.fromJson(Files.readString(file), Receipt.class))
          .filter(Receipt::isWhole);
    } catch (IOException | JsonParseException unusable) {
      return Optional.empty();
    }
  }

  void write(Path file) throws IOException {
    AtomicFile.write(file, (JSON.toJson(this) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  boolean succeeded() {
    return lines.stream().allMatch(JobRow::succeeded);
  }

  /** Tells whether the job read these very files, given their present digests. */
  boolean hasInputs(Map<String, String> present) {
    return inputs.keySet().equals(present.keySet())
        && inputs.entrySet().stream()
            .allMatch(
                input ->
                    input.getValue().equals(present.get(input.getKey()))
                        || Digests.matches(Path.of(input.getKey()), input.getValue()));
  }

  /**
   * Tells whether all files that the job read and wrote are unchanged, given the receipt's path.
   */
  boolean isCurrent(Path file) {
    return inputs.entrySet().stream()
            .allMatch(input -> Digests.matches(Path.of(input.getKey()), input.getValue()))
        && hasOutputs(file);
  }

  /** Tells whether the job's files are still as it wrote them, given the receipt's own path. */
  boolean hasOutputs(Path file) {
    return outputs.entrySet().stream()
        .allMatch(
            output -> Digests.matches(file.resolveSibling(output.getKey()), output.getValue()));
  }

  private boolean isWhole() {
    return format == FORMAT
        && recipe != null
        && inputs != null
        && !inputs.containsValue(null)
        && outputs != null
        && !outputs.containsValue(null)
        && lines != null
        && lines.stream().allMatch(Receipt::isWhole);
  }

  private static boolean isWhole(JobRow line) {
    return line != null && line.name() != null && line.scores() != null && line.message() != null;
  }
}
