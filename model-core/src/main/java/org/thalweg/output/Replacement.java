package org.thalweg.output;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.io.AtomicFile;

/**
 * Replaces one set of files by another, so that old and new never stand side by side. The plan is
 * saved first, and whoever comes next finishes what a kill has cut short.
 *
 * @param drafts by their targets, in the order in which they appear; old files go in reverse
 * @param neverAbsent the targets that are replaced in one step, as a later run starts from them
 * @param leftovers files of the old set that the new one lacks
 */
record Replacement(
    int format, Map<String, String> drafts, List<String> neverAbsent, List<String> leftovers) {
  static final int FORMAT = 1;

  /** The subfolder that takes the leftovers. */
  static final String EARLIER = "earlier-run";

  /** Carries out the plan in a file, if there is one. Its paths start from that file's folder. */
  static void finish(Path plan) throws IOException {
    if (Files.exists(plan)) {
      Optional<Replacement> saved = read(plan);
      if (saved.isPresent()) {
        saved.get().carryOut(plan.getParent());
      }
      Files.delete(plan);
    }
  }

  void save(Path plan) throws IOException {
    Map<String, Object> entries =
        Map.of(
            "format", format, "drafts", drafts, "neverAbsent", neverAbsent, "leftovers", leftovers);
    try (AtomicFile file = new AtomicFile(plan)) {
      Json.write(entries, file.draft());
      file.commit();
    }
  }

  /** Each step may be repeated: a draft that is gone has taken its place. */
  void carryOut(Path folder) throws IOException {
    List<String> targets = new ArrayList<>(drafts.keySet());
    Collections.reverse(targets);
    for (String target : targets) {
      if (!neverAbsent.contains(target) && Files.exists(folder.resolve(drafts.get(target)))) {
        // Renamed, because deleting a large file takes long.
        moveIfThere(folder.resolve(target), retired(folder, target));
      }
    }
    for (String leftover : leftovers) {
      moveAside(folder, leftover);
    }
    for (Map.Entry<String, String> file : drafts.entrySet()) {
      moveIfThere(folder.resolve(file.getValue()), folder.resolve(file.getKey()));
    }
    for (String target : targets) {
      Files.deleteIfExists(retired(folder, target));
    }
  }

  private Path retired(Path folder, String target) {
    return folder.resolve(drafts.get(target).replaceFirst("\\.part$", ".old.part"));
  }

  private static void moveAside(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    if (Files.exists(file)) {
      Path aside = folder.resolve(EARLIER).resolve(name);
      Files.createDirectories(aside.getParent());
      Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
      if (!file.getParent().equals(folder) && !Files.isSymbolicLink(file.getParent())) {
        // A domain's subfolder goes with its last file, and otherwise stays.
        file.getParent().toFile().delete();
      }
    }
  }

  private static void moveIfThere(Path from, Path to) throws IOException {
    if (Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static Optional<Replacement> read(Path plan) throws IOException {
    try {
      String text = new String(Files.readAllBytes(plan), StandardCharsets.UTF_8);
      return Optional.ofNullable(new Gson().fromJson(text, Replacement.class))
          .filter(Replacement::isSound);
    } catch (JsonParseException | InvalidPathException damaged) {
      return Optional.empty();
    }
  }

  /** Tells whether it moves nothing but drafts onto their own targets, and files of its folder. */
  private boolean isSound() {
    return format == FORMAT
        && drafts != null
        && neverAbsent != null
        && leftovers != null
        && drafts.entrySet().stream()
            .allMatch(
                file ->
                    file.getValue() != null
                        && AtomicFile.isDraftOf(Path.of(file.getKey()), Path.of(file.getValue())))
        && leftovers.stream().allMatch(name -> name != null && isInside(name));
  }

  static boolean isInside(String name) {
    Path path = Path.of(name).normalize();
    return !path.isAbsolute() && !path.startsWith("..") && !path.toString().isEmpty();
  }
}
