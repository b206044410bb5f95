package org.thalweg.study.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.io.LockFile;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.output.Digests;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.output.Version;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.Setups;
import org.thalweg.study.Failure;
import org.thalweg.study.ProjectRun;

/** One config with many parameter sets. A job is a block of members, which may share lanes. */
final class Ensemble extends Batch {
  private static final int LARGEST_BLOCK = 64;

  /** Small ensembles get small blocks, so that there are about this many jobs to share out. */
  private static final int FEWEST_JOBS = 32;

  private final Notices notices = new Notices();
  private final Path config;
  private final Path folder;
  private final Setup setup;
  private final ParameterSets sets;
  private final EnsembleFile table;
  private final String inputs;
  private final int blockSize;

  /** The blocks in the table that was last written while others were pending. */
  private volatile List<MemberBlock> shown;

  private final ScoredDays days;

  Ensemble(Path config, Path parameterSets, Path out) {
    Project project = Setups.load(config, notices);
    ProjectRun.requireRunnable(project);
    this.config = config;
    this.folder = out.resolve(JobNames.of(List.of(config)).get(0));
    this.setup = project.setup();
    this.days = Calibrations.scoredDays(project, notices);
    this.sets = ParameterSets.read(parameterSets, setup.parameters(), notices);
    this.table = new EnsembleFile(setup.results());
    Fingerprint files = new Fingerprint();
    Digests.of(ProjectRun.inputFiles(project)).values().forEach(files::add);
    this.inputs = files.finish();
    this.blockSize = Math.max(1, Math.min(sets.names().size() / FEWEST_JOBS, LARGEST_BLOCK));
  }

  @Override
  public int size() {
    return (sets.names().size() + blockSize - 1) / blockSize;
  }

  @Override
  protected Path config(int number) {
    return config;
  }

  @Override
  public List<Notices.Notice> notices() {
    return notices.entries();
  }

  @Override
  protected Job job(int number) {
    MemberBlock block = block(number);
    Fingerprint recipe = new Fingerprint().add(inputs);
    names(block).forEach(recipe::add);
    Arrays.stream(vectors(block)).forEach(recipe::add);
    return job(names(block), recipe, part(number, "json"), threads -> run(block));
  }

  @Override
  protected Optional<Job> conclusion() {
    Fingerprint recipe = new Fingerprint();
    boolean anySucceeded = false;
    for (int number = 0; number < size(); number++) {
      Optional<Receipt> receipt = finished(number);
      if (receipt.isEmpty()) {
        return Optional.empty();
      }
      recipe.add(receipt.get().recipe());
      anySucceeded |= receipt.get().lines().stream().anyMatch(JobRow::succeeded);
    }
    Job joining = job(List.of(EnsembleFile.FILE), recipe, joinReceipt(), threads -> join());
    return anySucceeded ? Optional.of(joining) : Optional.empty();
  }

  /**
   * A whole batch shows the members that have run so far. Shards leave the table to the last of
   * them, and only take an outdated one away.
   */
  @Override
  protected void joinMeanwhile(boolean whole) throws IOException {
    Path file = folder.resolve(EnsembleFile.FILE);
    Staging.refuseObstacles(file);
    LockFile lock = LockFile.waitFor(joinReceipt());
    try (lock) {
      if (conclusion().flatMap(Job::recorded).isPresent()) {
        return;
      }
      List<MemberBlock> blocks =
          IntStream.range(0, size())
              .filter(number -> finished(number).isPresent())
              .mapToObj(this::block)
              .toList();
      if (whole && !blocks.equals(shown)) {
        Files.deleteIfExists(joinReceipt());
        table.write(file, sets.names(), blocks);
        shown = blocks;
      } else if (!whole && EnsembleFile.isOne(file)) {
        Files.deleteIfExists(joinReceipt());
        Files.delete(file);
      }
    }
  }

  /** Returns the receipt of a block whose members have run, with their present parameters. */
  private Optional<Receipt> finished(int number) {
    return job(number)
        .recorded()
        .filter(found -> !found.outputs().isEmpty() && Files.exists(block(number).file()));
  }

  private Path joinReceipt() {
    return folder.resolve("job.json");
  }

  /**
   * The inputs are part of the recipe, so that no shard takes another's old block for a new one.
   */
  private static Job job(List<String> names, Fingerprint recipe, Path receipt, Job.Work work) {
    String text = "thalweg " + Version.number() + " ensemble " + recipe.finish();
    return new Job(names, text, receipt, () -> new Job.Loaded(Map.of(), work));
  }

  private Job.Done run(MemberBlock block) throws IOException {
    List<JobRow> lines = new ArrayList<>();
    try (Simulator simulator = setup.newSimulator();
        MemberBlock.Writer writer = block.new Writer()) {
      simulator.run(vectors(block), new Recorder(names(block), writer, lines));
      writer.commit();
    }
    return new Job.Done(lines, List.of(block.file()));
  }

  private Job.Done join() throws IOException {
    Path file = folder.resolve(EnsembleFile.FILE);
    table.write(file, sets.names(), IntStream.range(0, size()).mapToObj(this::block).toList());
    return new Job.Done(List.of(), List.of(file));
  }

  private MemberBlock block(int number) {
    int first = number * blockSize;
    int members = Math.min(blockSize, sets.names().size() - first);
    return new MemberBlock(part(number, "bin"), first, members, table.rows());
  }

  private Path part(int number, String extension) {
    return folder.resolve(String.format(Locale.ROOT, "blocks/%05d.%s", number + 1, extension));
  }

  private List<String> names(MemberBlock block) {
    return sets.names().subList(block.first(), block.first() + block.members());
  }

  private double[][] vectors(MemberBlock block) {
    return Arrays.copyOfRange(sets.vectors(), block.first(), block.first() + block.members());
  }

  /** Scores the members of a block, and writes their discharge. */
  private final class Recorder implements Simulator.Listener {
    private final List<String> names;
    private final MemberBlock.Writer writer;
    private final List<JobRow> lines;

    Recorder(List<String> names, MemberBlock.Writer writer, List<JobRow> lines) {
      this.names = names;
      this.writer = writer;
      this.lines = lines;
    }

    @Override
    public void finished(int member, Results results) {
      keep(
          JobRow.done(
              names.get(member),
              Summary.score(results, days.main()).values(),
              Summary.score(results, days.validation()).values(),
              Map.of()),
          results);
    }

    @Override
    public void failed(int member, String reason) {
      keep(JobRow.failed(names.get(member), Failure.OTHER, reason), new Results(setup.results()));
    }

    private void keep(JobRow line, Results results) {
      lines.add(line);
      try {
        writer.add(table.column(results));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
