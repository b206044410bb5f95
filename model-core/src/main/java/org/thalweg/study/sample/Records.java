package org.thalweg.study.sample;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.InputException;

/** What the stages of a study leave for each other, and for a rerun, as JSON. */
final class Records {
  private static final int FORMAT = 1;
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  private Records() {}

  /** Reads a record. One that is missing, damaged or of another format is not there. */
  static <T> Optional<T> read(Path file, Class<T> type) {
    try {
      JsonElement whole = JsonParser.parseString(Files.readString(file));
      return whole instanceof JsonObject entries
              && new JsonPrimitive(FORMAT).equals(entries.get("format"))
          ? Optional.of(JSON.fromJson(entries, type))
          : Optional.empty();
    } catch (IOException | JsonParseException unusable) {
      return Optional.empty();
    }
  }

  /** Reads a record for which a job's receipt vouches. */
  static <T> T require(Path file, Class<T> type) {
    return read(file, type)
        .orElseThrow(
            () ->
                new InputException(
                    file, "", "it has changed since it was written", "give the command again"));
  }

  static void write(Path file, Object record) throws IOException {
    JsonObject entries = new JsonObject();
    entries.addProperty("format", FORMAT);
    JSON.toJsonTree(record).getAsJsonObject().asMap().forEach(entries::add);
    AtomicFile.write(file, (JSON.toJson(entries) + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
