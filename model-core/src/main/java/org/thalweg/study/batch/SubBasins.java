package org.thalweg.study.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.thalweg.gridded.mhm.MhmParts;
import org.thalweg.gridded.part.Cut;
import org.thalweg.gridded.part.Handover;
import org.thalweg.io.LockFile;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.output.Digests;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.output.Version;
import org.thalweg.setup.Setups;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;

/**
 * One domain, cut into parts that are numbered upstream first. A part waits for those above it, and
 * runs them itself if nobody has begun to. So the jobs end under any scheduler, in any order.
 */
final class SubBasins extends Batch {
  private final ConfigsRequest request;
  private final Path config;
  private final Path folder;
  private final Cut cut;
  private final Map<Integer, CompletableFuture<Attempt>> attempted = new ConcurrentHashMap<>();
  private volatile List<int[]> sources;

  SubBasins(ConfigsRequest request) {
    this.request = request;
    this.config = Path.of(request.configs().get(0));
    this.folder = Path.of(request.out(), JobNames.of(List.of(config)).get(0));
    this.cut = new Cut(folder.resolve("parts"));
  }

  /** Cuts the domain, unless that has been done from the same files. */
  @Override
  protected void prepare(Loading loading) throws IOException {
    MhmParts parts = Setups.parts(config, cut, loading.notices());
    Path receipt = cut.folder().resolve("cut.json");
    Staging.refuseObstacles(receipt);
    LockFile lock = LockFile.waitFor(receipt);
    try (lock) {
      Optional<Receipt> earlier = Receipt.read(receipt);
      if (earlier
          .filter(found -> found.recipe().equals(recipe()) && found.isCurrent(receipt))
          .isPresent()) {
        return;
      }
      // Until the new cut stands, the batch has no jobs, and no results.
      sources = List.of();
      new JobTable(this, Map.of()).write(Path.of(request.out(), JobTable.FILE));
      discard(folder.resolve("job.json"));
      sources = null;
      MhmParts.Written written = parts.cut(request.parts(), loading);
      List<Path> read = new ArrayList<>(written.read());
      if (Files.isRegularFile(config)) {
        read.add(config);
      }
      new Receipt(
              Receipt.FORMAT,
              recipe(),
              Digests.of(read),
              Receipt.outputs(receipt, written.files()),
              List.of())
          .write(receipt);
      for (int part = size(); Files.deleteIfExists(cut.partFile(part)); part++) {
        discard(partReceipt(part));
      }
    }
  }

  /** Removes what a job has written, as far as it is still as the job left it. */
  private static void discard(Path receipt) throws IOException {
    Optional<Receipt> found = Receipt.read(receipt);
    if (found.isPresent()) {
      for (Map.Entry<String, String> output : found.get().outputs().entrySet()) {
        Path file = receipt.resolveSibling(output.getKey()).normalize();
        if (file.startsWith(receipt.getParent()) && Digests.matches(file, output.getValue())) {
          Files.delete(file);
        }
      }
      Files.delete(receipt);
    }
  }

  private String recipe() {
    return "thalweg " + Version.number() + " run " + config + " --parts " + request.parts();
  }

  private List<int[]> sources() {
    if (sources == null) {
      sources = cut.sources();
    }
    return sources;
  }

  @Override
  public int size() {
    return sources().size();
  }

  @Override
  protected Path config(int number) {
    return config;
  }

  private Path partReceipt(int number) {
    return cut.results(number).resolve("job.json");
  }

  @Override
  protected Job job(int number) {
    return new Job(List.of(Cut.name(number)), recipe(), partReceipt(number), () -> load(number));
  }

  /** Each part is attempted once in this process, by the first thread that needs it. */
  @Override
  public Attempt attempt(int number, int threads) {
    CompletableFuture<Attempt> own = new CompletableFuture<>();
    CompletableFuture<Attempt> earlier = attempted.putIfAbsent(number, own);
    if (earlier != null) {
      return earlier.join();
    }
    try {
      own.complete(attemptAfterSources(number, threads));
    } catch (RuntimeException | Error fault) {
      own.completeExceptionally(fault);
      throw fault;
    }
    return own.join();
  }

  private Attempt attemptAfterSources(int number, int threads) {
    for (int source : sources().get(number)) {
      Attempt above = attempt(source, threads);
      if (!above.succeeded()) {
        String cause = "it takes water from " + Cut.name(source) + ", which has failed";
        JobRow row = JobRow.failed(Cut.name(number), above.lines().get(0).exit(), cause);
        return new Attempt(number, false, List.of(row));
      }
    }
    // A part that is done need not even be loaded.
    return job(number)
        .recorded()
        .filter(found -> found.succeeded() && found.isCurrent(partReceipt(number)))
        .map(found -> new Attempt(number, true, found.lines()))
        .orElseGet(() -> super.attempt(number, threads));
  }

  private Job.Loaded load(int number) {
    Notices notices = new Notices();
    MhmParts parts = Setups.parts(config, cut, notices);
    MhmParts.Loaded part = parts.load(number, notices);
    Project project = project(parts, part.setup());
    return new Job.Loaded(
        Digests.of(ProjectRun.inputFiles(project)),
        threads -> {
          try (Handover handover = part.handover()) {
            handover.open();
            RunSettings settings =
                new RunSettings(Optional.of(cut.results(number)), threads, false);
            ProjectRun.Finished finished = new ProjectRun(project, settings, notices).run();
            List<Path> files = new ArrayList<>(finished.files());
            files.add(handover.commit());
            return new Job.Done(List.of(row(Cut.name(number), finished)), files);
          }
        });
  }

  private Project project(MhmParts parts, Setup setup) {
    return new Project(Files.isDirectory(config) ? parts.namelist() : config, List.of(setup));
  }

  private static JobRow row(String name, ProjectRun.Finished finished) {
    Summary summary = finished.domains().get(0);
    return JobRow.done(name, summary.scores().values(), summary.validation().values(), Map.of());
  }

  private boolean allDone() {
    JobTable table = new JobTable(this, Map.of());
    return IntStream.range(0, size())
        .allMatch(part -> table.rows(part).filter(rows -> rows.get(0).succeeded()).isPresent());
  }

  @Override
  protected Optional<Job> conclusion() {
    if (!allDone()) {
      return Optional.empty();
    }
    String recipe = recipe() + (request.report() ? "" : " --no-report");
    return Optional.of(
        new Job(List.of("results.csv"), recipe, folder.resolve("job.json"), this::loadJoined));
  }

  private Job.Loaded loadJoined() {
    Notices notices = new Notices();
    MhmParts parts = Setups.parts(config, cut, notices);
    Project project = project(parts, parts.join(size(), notices));
    return new Job.Loaded(
        Digests.of(ProjectRun.inputFiles(project)),
        threads -> {
          RunSettings settings = new RunSettings(Optional.of(folder), threads, request.report());
          return new Job.Done(List.of(), new ProjectRun(project, settings, notices).run().files());
        });
  }

  /** While a part is pending, the joined results are those of other inputs. */
  @Override
  protected void joinMeanwhile(boolean whole) throws IOException {
    Path receipt = folder.resolve("job.json");
    if (Files.exists(receipt)) {
      LockFile lock = LockFile.waitFor(receipt);
      try (lock) {
        if (!allDone()) {
          discard(receipt);
        }
      }
    }
  }
}
