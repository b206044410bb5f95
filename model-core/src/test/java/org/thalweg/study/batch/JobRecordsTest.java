package org.thalweg.study.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.testing.Checkout;

class JobRecordsTest {
  @Test
  void namesThatCollideAreMadeUnique() {
    List<Path> paths =
        List.of("/a/x.yml", "/b/X.yaml", "/a/x.yaml", "/c/x-a.yml", "/d/mhm.nml", "/e/jobs.csv.yml")
            .stream()
            .map(Path::of)
            .toList();
    assertThat(JobNames.of(paths))
        .containsExactly("x-a-2", "X-b", "x-a-3", "x-a", "d", "jobs.csv-e");
  }

  @Test
  void opensTheFirstFormatOfReceipts() {
    Receipt receipt =
        Receipt.read(
                Checkout.path("model-core/src/test/resources/org/thalweg/study/batch/job-1.json"))
            .orElseThrow();
    assertThat(receipt.outputs()).containsKeys("results.csv", "summary.json");
    assertThat(receipt.lines().get(0).scores()).containsEntry("KGE", 0.8458959611734673);
  }
}
