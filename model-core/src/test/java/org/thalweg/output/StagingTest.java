package org.thalweg.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.InputException;

class StagingTest {
  @TempDir Path folder;

  @Test
  void replacesNothingBeforeTheCommit() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    try (Staging staging = new Staging()) {
      Files.writeString(staging.stage(file), "abandoned");
    }
    assertThat(folder.toFile().list()).containsExactly("a.csv");
    try (Staging staging = new Staging()) {
      Files.writeString(staging.within(folder).stage(Path.of("elsewhere/a.csv")), "new");
      assertThat(file).hasContent("old");
      assertThat(staging.commit()).containsExactly(file);
    }
    assertThat(file).hasContent("new");
  }

  @Test
  void refusesTwoFilesOfOneName() throws IOException {
    try (Staging staging = new Staging()) {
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
    try (Staging staging = new Staging()) {
      staging.stage(folder.resolve("a.csv"));
    }
    assertThat(folder.toFile().listFiles()).containsOnly(other.toFile(), inUse.toFile());
  }
}
