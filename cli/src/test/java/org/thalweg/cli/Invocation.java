package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.thalweg.output.Digests;
import org.thalweg.testing.Checkout;

/** One use of the command line in a test, and helpers to prepare and inspect its files. */
public record Invocation(int status, String out, String err) {
  public static Invocation thalweg(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Returns what the command printed, which must have succeeded. */
  public String success() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** Returns the complaint of a command that must have refused its input. */
  public String refusal() {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).doesNotContain("Exception", "\tat ");
    return err;
  }

  /** Copies the MNiShed example to a folder, and returns its config under a new name. */
  public static Path basin(Path folder, String name) throws IOException {
    Files.createDirectories(folder);
    Files.write(
        folder.resolve("forcing.csv"),
        Files.readAllBytes(Checkout.path("examples/mnished/forcing.csv")));
    return Files.copy(Checkout.path("examples/mnished/basin.yml"), folder.resolve(name));
  }

  public static void edit(Path file, String old, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(old);
    Files.writeString(file, text.replace(old, replacement));
  }

  /** Returns the digest of every file under a folder, hidden ones included. */
  public static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> walk = Files.walk(folder)) {
      List<Path> files = walk.filter(Files::isRegularFile).toList();
      files.forEach(file -> contents.put(folder.relativize(file).toString(), Digests.of(file)));
    }
    return contents;
  }
}
