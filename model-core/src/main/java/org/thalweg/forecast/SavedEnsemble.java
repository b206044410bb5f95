package org.thalweg.forecast;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.InputException;
import org.thalweg.model.cohort.Cohort;

/**
 * An ensemble in a file, laid out as {@code docs/forecasts.md} describes: a ZIP archive with a
 * checkpoint of each member, the filter's own arrays, and last of all an index.
 *
 * @param parameters as they are configured, to tell the user which has changed
 * @param draws a digest of those with which the members began
 * @param memory the filter's own arrays, not copies
 */
record SavedEnsemble(
    Cohort cohort,
    int members,
    Map<String, Double> parameters,
    String draws,
    Map<String, double[]> memory) {
  static final int FORMAT = 1;

  private static final String INDEX = "ensemble.json";
  private static final String MEMORY = "memory/";

  /** Entries bear a fixed date, so that equal ensembles give equal files. */
  private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static String entryOf(int member) {
    return "members/" + (member + 1) + ".state";
  }

  void write(Path file, LocalDateTime date) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      zip.setLevel(Deflater.BEST_SPEED);
      byte[][] state = new byte[1][];
      for (int member = 0; member < members; member++) {
        cohort.inspect(member, model -> state[0] = Checkpoint.of(model).toBytes());
        put(zip, entryOf(member), state[0]);
      }
      for (Map.Entry<String, double[]> array : memory.entrySet()) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.getValue().length);
        bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(array.getValue());
        put(zip, MEMORY + array.getKey(), bytes.array());
      }
      JsonObject index = new JsonObject();
      index.addProperty("format", FORMAT);
      index.addProperty("date", date.toString());
      index.addProperty("members", members);
      JsonObject values = new JsonObject();
      parameters.forEach((name, value) -> values.addProperty(name, ShortestDecimal.of(value)));
      index.add("parameters", values);
      index.addProperty("draws", draws);
      put(zip, INDEX, index.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(STAMP);
    zip.putNextEntry(entry);
    zip.write(content);
  }

  /** Puts a file's content in place. An array that it lacks, as of a new gauge, stays as it is. */
  void read(Path file) {
    Map<String, byte[]> entries = entries(file);
    check(file, entries);
    try {
      for (int member = 0; member < members; member++) {
        byte[] state = entries.remove(entryOf(member));
        if (state == null) {
          throw damaged(file, "member " + (member + 1) + " is missing");
        }
        cohort.restore(member, Checkpoint.fromBytes(state)::restore);
      }
    } catch (InputException fault) {
      InputException.Problem first = fault.problems().get(0);
      throw new InputException(file, "", first.cause(), first.remedy());
    }
    memory.forEach(
        (name, array) -> {
          byte[] bytes = entries.get(MEMORY + name);
          if (bytes != null && bytes.length != Double.BYTES * array.length) {
            throw damaged(file, "'" + name + "' has another size than this model's");
          } else if (bytes != null) {
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(array);
          }
        });
  }

  private static Map<String, byte[]> entries(Path file) {
    Map<String, byte[]> entries = new HashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw damaged(file, "it is cut short, or a checksum does not match");
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    return entries;
  }

  private void check(Path file, Map<String, byte[]> entries) {
    if (!entries.containsKey(INDEX)) {
      throw new InputException(
          file,
          "",
          "this is not a saved ensemble, or not a whole one",
          "use a file that 'thalweg forecast' wrote");
    }
    try {
      JsonObject index =
          JsonParser.parseString(new String(entries.get(INDEX), StandardCharsets.UTF_8))
              .getAsJsonObject();
      if (!index.has("format") || index.get("format").getAsInt() != FORMAT) {
        throw new InputException(
            file,
            "",
            "the ensemble has format " + index.get("format") + ", and this release reads " + FORMAT,
            "use the Thalweg that wrote it, or a newer one");
      } else if (!index.keySet().containsAll(List.of("members", "parameters", "draws"))) {
        throw damaged(file, "its index is not complete");
      } else if (index.get("members").getAsInt() != members) {
        throw another(file, "it has " + index.get("members") + " members, not " + members);
      } else if (!index.get("draws").getAsString().equals(draws)) {
        throw otherParameters(file, index.get("parameters").getAsJsonObject());
      }
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw damaged(file, "its index cannot be read");
    }
  }

  private InputException otherParameters(Path file, JsonObject saved) {
    for (Map.Entry<String, Double> own : parameters.entrySet()) {
      String now = ShortestDecimal.of(own.getValue());
      String then = saved.has(own.getKey()) ? saved.get(own.getKey()).getAsString() : now;
      if (!then.equals(now)) {
        return new InputException(
            file,
            "",
            "this is another ensemble: '%s' was %s, and is now %s"
                .formatted(own.getKey(), then, now),
            "give it its former value under 'parameters', or move the file away to start anew");
      }
    }
    return another(file, "its model, or the spread or the seed of its parameters, is another");
  }

  private static InputException another(Path file, String difference) {
    return new InputException(
        file,
        "",
        "this is another ensemble: " + difference,
        "use the settings that saved it, or move the file away to start anew");
  }

  private static InputException damaged(Path file, String sign) {
    return new InputException(
        file,
        "",
        "the saved ensemble is damaged: " + sign,
        "use a whole copy, or move the file away to start anew");
  }
}
