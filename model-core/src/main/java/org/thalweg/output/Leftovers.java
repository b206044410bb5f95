package org.thalweg.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.thalweg.model.Notices;

/**
 * The files that the last run left in a folder and the present one does not replace. A run's
 * summary lists its files, so those of anybody else are never touched.
 */
public final class Leftovers {
  private static final String OWN = "files";
  private static final String OLDER = "earlier_files";

  /** What a run may have written if its summary has no list. */
  private static final List<String> USUAL =
      List.of(
          "report.html",
          "calibrated.yml",
          "calibration.state",
          "FinalParam.nml",
          "FinalParam.out",
          "history.csv",
          "convergence.svg",
          "profiles.csv",
          "profiles.svg",
          "spectrum.csv",
          "posterior.csv",
          "bands.csv",
          "daily_discharge.out",
          "discharge.nc",
          "mHM_Fluxes_States.nc",
          "mRM_Fluxes_States.nc");

  private final Path folder;
  private final Set<String> own = new TreeSet<>();
  private final List<String> moved = new ArrayList<>();
  private final List<String> kept = new ArrayList<>();

  /**
   * Sorts the earlier files out, once all the run's own but its summary are staged.
   *
   * @param written the run's files, staged or not
   * @param movable tells whether a file may leave its place
   */
  public Leftovers(Staging staging, Collection<Path> written, Predicate<Path> movable)
      throws IOException {
    Path summary = staging.index();
    folder = summary.getParent();
    written.stream()
        .map(file -> staging.name(file.toAbsolutePath().normalize()))
        .filter(Replacement::isInside)
        .forEach(own::add);
    Optional<JsonObject> earlier = read(summary);
    if (earlier.isEmpty()) {
      return;
    }
    List<String> listed = names(earlier.get(), OWN);
    Set<String> candidates = new TreeSet<>(earlier.get().has(OWN) ? listed : USUAL);
    candidates.addAll(names(earlier.get(), OLDER));
    for (String name : candidates) {
      Path file = folder.resolve(name);
      if (own.contains(name)
          || file.equals(summary)
          || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      // The summary was written last, so a younger file has been changed since.
      boolean unchanged =
          Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(summary)) <= 0;
      if (listed.contains(name) && unchanged && movable.test(file)) {
        staging.moveAside(file);
        moved.add(name);
      } else {
        kept.add(name);
      }
    }
  }

  /** Returns the entries of the new summary that tell the run's files from older ones. */
  public Map<String, Object> entries() {
    return kept.isEmpty() ? Map.of(OWN, own) : new TreeMap<>(Map.of(OWN, own, OLDER, kept));
  }

  /** Says what became of them. */
  public void report(Notices notices) {
    if (!moved.isEmpty()) {
      notices.note(
          "files of an earlier run are now in "
              + folder.resolve(Replacement.EARLIER)
              + ": "
              + String.join(", ", moved));
    }
    if (!kept.isEmpty()) {
      notices.note(
          "these files in "
              + folder
              + " are from an earlier run, not from this one: "
              + String.join(", ", kept));
    }
  }

  private static Optional<JsonObject> read(Path summary) {
    try {
      return Optional.of(JsonParser.parseString(Files.readString(summary)))
          .filter(JsonElement::isJsonObject)
          .map(JsonElement::getAsJsonObject)
          .filter(found -> found.has("format") && found.has("config"));
    } catch (IOException | JsonParseException noSummary) {
      return Optional.empty();
    }
  }

  private static List<String> names(JsonObject summary, String key) {
    return summary.get(key) instanceof JsonArray names
        ? names.asList().stream()
            .filter(JsonElement::isJsonPrimitive)
            .map(JsonElement::getAsString)
            .filter(name -> name.indexOf(0) < 0 && Replacement.isInside(name))
            .toList()
        : List.of();
  }
}
