package org.thalweg.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.cli.Invocation.basin;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.cli.Invocation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.study.batch.ConfigsRequest;

class EnsembleTest {
  private static final int MEMBERS = 101;

  @TempDir Path folder;
  private Path config;
  private Path sets;
  private Path out;

  @BeforeEach
  void writeSets() throws IOException {
    config = basin(folder, "basin.yml");
    out = folder.resolve("out");
    sets = folder.resolve("sets.csv");
    Files.writeString(
        sets,
        IntStream.rangeClosed(1, MEMBERS)
            .mapToObj(member -> (member / 16.0) + "," + (5 + member))
            .collect(Collectors.joining("\n", "melt_factor,recession_coeff[0]\n", "\n")));
  }

  @Test
  void aMemberHasTheBitsOfItsSingleRun() throws IOException {
    assertThat(ensemble(out, "1/1").success()).startsWith("101 done");
    edit(config, "PDD_melt_factor: 2.2", "PDD_melt_factor: 2.5");
    edit(config, "[14, 90", "[45, 90");
    thalweg("run", config, "--out", folder.resolve("single")).success();

    CsvTable ensemble = read(out.resolve("basin/ensemble.csv"));
    assertThat(ensemble.numbers("member_40"))
        .containsExactly(read(folder.resolve("single/results.csv")).numbers("discharge_mm_d"));
    double[] lastDay =
        IntStream.rangeClosed(1, MEMBERS)
            .mapToDouble(member -> ensemble.numbers("member_" + member)[ensemble.size() - 1])
            .toArray();
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (String column : List.of("q05", "q25", "q50", "q75", "q95")) {
      double expected = percentile.evaluate(lastDay, Integer.parseInt(column.substring(1)));
      assertThat(ensemble.numbers(column)[ensemble.size() - 1]).isCloseTo(expected, within(1e-14));
    }
  }

  @Test
  void theLastShardJoinsTheMembers() throws IOException {
    Path whole = folder.resolve("whole");
    ensemble(whole, "1/1").success();
    ensemble(out, "2/2").success();
    assertThat(out.resolve("basin/ensemble.csv")).doesNotExist();
    ensemble(out, "1/2").success();
    assertThat(contents(out)).isEqualTo(contents(whole));
  }

  @Test
  void aChangedRowRedoesItsBlockOnly() throws IOException {
    ensemble(out, "1/1").success();
    double[] before = read(out.resolve("basin/ensemble.csv")).numbers("member_40");
    edit(sets, "2.5,45", "2.5,46");
    assertThat(ensemble(out, "1/1").success()).startsWith("3 done, 98 unchanged");
    assertThat(read(out.resolve("basin/ensemble.csv")).numbers("member_40")).isNotEqualTo(before);
  }

  @Test
  void aMemberThatCannotRunLeavesItsColumnEmpty() throws IOException {
    Files.writeString(sets, "member,melt_factor\nlow,1\nwrong,-1\nhigh,3\n");
    Invocation run = ensemble(out, "1/1");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Error in wrong", "melt_factor");
    assertThat(read(out.resolve("jobs.csv")).texts("status"))
        .containsExactly("done", "failed", "done");
    CsvTable ensemble = read(out.resolve("basin/ensemble.csv"));
    assertThat(ensemble.numbers("wrong")).containsOnly(Double.NaN);
    assertThat(ensemble.numbers("q50")[100])
        .isCloseTo(
            (ensemble.numbers("low")[100] + ensemble.numbers("high")[100]) / 2, within(1e-14));
  }

  @Test
  void refusesFaultySets() throws IOException {
    Files.writeString(sets, "melt_factr,et_scale\n1,1\n2,\n");
    assertThat(ensemble(out, "1/1").refusal()).contains("did you mean 'melt_factor'", "line 3");
    Files.writeString(sets, "name,et_scale\na,1\na,2\n");
    assertThat(ensemble(out, "1/1").refusal()).contains("line 3", "a name of its own");
    assertThat(out).doesNotExist();
  }

  @Test
  void aShardTakesAnOutdatedTableAway() throws IOException {
    ensemble(out, "1/1").success();
    ensemble(out, "1/2").success();
    assertThat(out.resolve("basin/ensemble.csv")).exists();
    edit(folder.resolve("forcing.csv"), "2001-01-02,6.9", "2001-01-02,7.9");
    ensemble(out, "1/2").success();
    assertThat(out.resolve("basin/ensemble.csv")).doesNotExist();
  }

  @Test
  void aKilledEnsembleShowsOnlyMembersThatAreUpToDate() throws IOException {
    ensemble(out, "1/1").success();
    edit(sets, "2.5,45", "2.5,46");
    ConfigsRequest request =
        new ConfigsRequest(
            List.of(config.toString()),
            out.toString(),
            sets.toString(),
            false,
            null,
            null,
            true,
            null);
    KilledBatch.run(request);
    CsvTable ensemble = read(out.resolve("basin/ensemble.csv"));
    assertThat(ensemble.numbers("member_1")).doesNotContain(Double.NaN);
    assertThat(ensemble.numbers("member_40")).containsOnly(Double.NaN);
    assertThat(ensemble.numbers("q50")).containsOnly(Double.NaN);

    edit(sets, "2.5,46", "2.5,45");
    ensemble(out, "1/1").success();
    assertThat(read(out.resolve("basin/ensemble.csv")).numbers("q50")).doesNotContain(Double.NaN);
  }

  private Invocation ensemble(Path into, String shard) {
    return thalweg("batch", config, "--parameters", sets, "--out", into, "--shard", shard);
  }

  private static CsvTable read(Path file) {
    return CsvTable.read(file, new Notices());
  }
}
