package org.thalweg.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.InputException;

class StagingTest {
  @TempDir Path folder;

  @Test
  void replacesNothingBeforeTheCommit() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    try (Staging staging = Staging.of(folder.resolve("a.csv"))) {
      Files.writeString(staging.stage(file), "abandoned");
    }
    assertThat(folder.toFile().list()).containsExactly("a.csv");
    try (Staging staging = Staging.of(folder.resolve("a.csv"))) {
      Files.writeString(staging.within(folder).stage(Path.of("elsewhere/a.csv")), "new");
      assertThat(file).hasContent("old");
      assertThat(staging.commit()).containsExactly(file);
    }
    assertThat(file).hasContent("new");
  }

  @Test
  void refusesTwoFilesOfOneName() throws IOException {
    try (Staging staging = Staging.of(folder.resolve("a.csv"))) {
      staging.stage(folder.resolve("a.csv"));
      assertThatThrownBy(() -> staging.stage(folder.resolve("b/../a.csv")))
          .isInstanceOf(InputException.class);
    }
  }

  @Test
  void clearsAwayOnlyOldDraftsOfItsOwnFiles() throws IOException {
    Path old = Files.createFile(folder.resolve(".a.csv.12ab.part"));
    Path other = Files.createFile(folder.resolve(".b.csv.12ab.part"));
    Path inUse = Files.createFile(folder.resolve(".a.csv.34cd.part"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Files.setLastModifiedTime(other, FileTime.fromMillis(0));
    try (Staging staging = Staging.of(folder.resolve("a.csv"))) {
      staging.stage(folder.resolve("a.csv"));
    }
    assertThat(folder.toFile().listFiles()).containsOnly(other.toFile(), inUse.toFile());
  }

  @Test
  void onlyOneRunAtATimeHasAnIndex() throws IOException {
    Path index = folder.resolve("summary.json");
    try (Staging first = Staging.of(index)) {
      assertThatThrownBy(() -> Staging.of(index)).hasMessageContaining("another run is writing");
      Files.writeString(first.stage(index), "first");
      first.commit();
    }
    Files.createFile(folder.resolve(".summary.json.lock"));
    Staging.of(index).close();
    assertThat(folder.toFile().list()).containsExactly("summary.json");
  }

  @Test
  void aBrokenCommitMixesNothingAndIsFinishedByTheNextRun() throws IOException {
    List<String> names = List.of("summary.json", "results.csv", "end.state", "history.csv");
    for (String name : names) {
      Files.writeString(folder.resolve(name), "old");
    }
    // A file where the leftovers' folder belongs stops the commit half way, as a kill would.
    Path obstacle = Files.createFile(folder.resolve(Replacement.EARLIER));
    try (Staging staging = Staging.of(folder.resolve("summary.json"))) {
      for (String name : names.subList(0, 3)) {
        Files.writeString(staging.stage(folder.resolve(name)), "new");
      }
      staging.keepPresent(List.of(folder.resolve("end.state")));
      staging.moveAside(folder.resolve("history.csv"));
      assertThatThrownBy(staging::commit).isInstanceOf(IOException.class);
    }
    assertThat(folder.resolve("summary.json")).doesNotExist();
    assertThat(folder.resolve("end.state")).hasContent("old");

    Files.delete(obstacle);
    Staging.of(folder.resolve("summary.json")).close();
    assertThat(folder.toFile().list())
        .containsOnly("summary.json", "results.csv", "end.state", Replacement.EARLIER);
    names.subList(0, 3).forEach(name -> assertThat(folder.resolve(name)).hasContent("new"));
    assertThat(obstacle.resolve("history.csv")).hasContent("old");
  }

  @Test
  void aDamagedPlanMovesNothing() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");
    new Replacement(Replacement.FORMAT, Map.of("results.csv", "mine.txt"), List.of(), List.of())
        .save(folder.resolve(".summary.json.handover"));
    Staging.of(folder.resolve("summary.json")).close();
    assertThat(folder.toFile().listFiles()).containsExactly(mine.toFile());
  }
}
