package org.thalweg.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestsTest {
  @TempDir Path folder;

  @Test
  void stampsLargeNetcdfFilesAndHashesAllElse() throws IOException {
    Path table = Files.writeString(folder.resolve("a.csv"), "abc");
    Path archive = Files.writeString(folder.resolve("pre.nc"), "CDF\2");
    assertThat(Digests.of(List.of(archive)).values()).containsExactly(Digests.of(archive));

    try (FileChannel channel = FileChannel.open(archive, StandardOpenOption.WRITE)) {
      channel.write(ByteBuffer.allocate(1), 100_000_000);
    }
    Files.setLastModifiedTime(archive, FileTime.fromMillis(0));
    String stamp = "size 100000001, modified 1970-01-01T00:00:00Z";
    assertThat(Digests.of(List.of(table, archive)).values())
        .containsExactly("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", stamp);
    assertThat(Digests.matches(archive, stamp)).isTrue();
    Files.setLastModifiedTime(archive, FileTime.fromMillis(1000));
    assertThat(Digests.matches(archive, stamp)).isFalse();
  }
}
