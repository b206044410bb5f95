package org.thalweg.equations.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfTest {
  private static final Shelf.Maker MAKER = library -> Files.writeString(library, "not really code");

  @TempDir Path folder;

  private Shelf shelf() {
    return new Shelf(Optional.empty(), folder.resolve("cache/kernels"));
  }

  private Path shelved() throws IOException {
    assertThat(shelf().<Boolean>add("key", MAKER, Files::exists)).isTrue();
    return shelf().find("key").get(0);
  }

  @Test
  void keepsALibraryForItsUserAlone() throws IOException {
    Path library = shelved();
    assertThat(library.getParent().toFile().list()).containsExactly("key.so");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(library.getParent())))
        .isEqualTo("rwx------");
    assertThat(shelf().find("other")).isEmpty();
  }

  @Test
  void passesOverALibraryThatIsCutChangedOrRenamed() throws IOException {
    Path library = shelved();
    byte[] whole = Files.readAllBytes(library);
    Files.write(library.resolveSibling("other.so"), whole);
    assertThat(shelf().find("other")).isEmpty();
    for (int length : new int[] {0, 5, whole.length - 1}) {
      Files.write(library, Arrays.copyOf(whole, length));
      assertThat(shelf().find("key")).isEmpty();
    }
    whole[3]++;
    Files.write(library, whole);
    assertThat(shelf().find("key")).isEmpty();
    assertThat(shelved()).isEqualTo(library);
  }

  @Test
  void neitherReadsNorFillsACacheThatOthersCanWriteTo() throws IOException {
    Path cache = shelved().getParent();
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(shelf().find("key")).isEmpty();
    Path used = shelf().add("new", MAKER, library -> library);
    assertThat(used.startsWith(cache)).isFalse();
    assertThat(used.getParent()).doesNotExist();
  }

  @Test
  void worksWithoutACache() throws IOException {
    Files.writeString(folder.resolve("cache"), "a file is in the way");
    assertThat(shelf().<Boolean>add("key", MAKER, Files::exists)).isTrue();
    assertThat(shelf().find("key")).isEmpty();
  }

  @Test
  void aBuildThatFailsOrIsOvertakenLeavesOnlyWholeLibraries() throws IOException {
    Shelf.Maker failing =
        library -> {
          MAKER.write(library);
          throw new IOException("the compiler failed");
        };
    assertThatThrownBy(() -> shelf().add("key", failing, Files::exists))
        .hasMessageContaining("failed");
    assertThat(folder.resolve("cache/kernels")).isEmptyDirectory();
    Path first = shelf().add("key", MAKER, draft -> shelved());
    assertThat(shelf().find("key")).containsExactly(first);
  }
}
