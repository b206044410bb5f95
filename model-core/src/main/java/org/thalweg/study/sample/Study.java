package org.thalweg.study.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.thalweg.gridded.Workers;
import org.thalweg.io.LockFile;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.output.Digests;
import org.thalweg.output.Version;
import org.thalweg.study.batch.Batch;
import org.thalweg.study.batch.Job;
import org.thalweg.study.batch.JobRow;
import org.thalweg.study.sample.table.BasinRow;

/** A job for each basin, and then one that learns across the basins and writes the tables. */
final class Study extends Batch {
  private static final String RECEIPT = "job.json";

  private final StudyRequest request;
  private final Notices notices = new Notices();
  private final StudyFile study;
  private final Path out;
  private final Map<String, String> folders;
  private final Map<Integer, Job> jobs = new ConcurrentHashMap<>();
  private Loading loading = Loading.serial(notices);

  Study(StudyRequest request) {
    this.request = request;
    this.study = StudyFile.read(Path.of(request.file()), notices);
    this.out = Path.of(request.out());
    this.folders = study.basins().fileNames();
  }

  @Override
  protected void prepare(Loading given) throws IOException {
    this.loading = given;
    StudyTables.refuseToReplace(study, out);
  }

  @Override
  public int size() {
    return study.basins().rows().size();
  }

  @Override
  protected Path config(int number) {
    return study.file();
  }

  @Override
  public List<Notices.Notice> notices() {
    return notices.entries();
  }

  @Override
  protected Job job(int number) {
    return jobs.computeIfAbsent(number, key -> jobOf(study.basins().rows().get(number)));
  }

  private Job jobOf(BasinRow basin) {
    Fingerprint configs = new Fingerprint().add(study.file().getParent().toString());
    study.structures().forEach((name, template) -> template.describe(basin, configs.add(name)));
    return new Job(
        study.structures().keySet().stream().map(name -> BasinJob.rowName(basin, name)).toList(),
        recipe(configs) + (request.series() ? " --series" : ""),
        folder(basin).resolve(RECEIPT),
        () -> new BasinJob(study, basin, folder(basin), request.series()).loaded());
  }

  static String recipe(Fingerprint print) {
    return "thalweg " + Version.number() + " study " + print.finish();
  }

  private Path folder(BasinRow basin) {
    return out.resolve("basins").resolve(folders.get(basin.id()));
  }

  @Override
  protected Optional<Job> conclusion() {
    Fingerprint print = new Fingerprint().add(study.text());
    Map<BasinRow, Path> results = new LinkedHashMap<>();
    List<JobRow> jobRows = new ArrayList<>();
    for (int number = 0; number < size(); number++) {
      Optional<List<JobRow>> rows = job(number).ended();
      if (rows.isEmpty()) {
        return Optional.empty();
      }
      BasinRow basin = study.basins().rows().get(number);
      print.add(new TreeMap<>(basin.cells()).toString()).add(Digests.of(job(number).receipt()));
      jobRows.addAll(rows.get());
      if (rows.get().stream().anyMatch(JobRow::succeeded)) {
        results.put(basin, folder(basin).resolve(BasinResult.FILE));
      }
    }
    Job.Work work = threads -> conclude(results, jobRows);
    return results.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Job(
                List.of(StudyTables.SCORES),
                recipe(print),
                out.resolve(RECEIPT),
                () -> new Job.Loaded(Map.of(), work)));
  }

  private Job.Done conclude(Map<BasinRow, Path> files, List<JobRow> jobRows) throws IOException {
    Map<BasinRow, BasinResult> results = new LinkedHashMap<>();
    files.forEach((basin, file) -> results.put(basin, Records.require(file, BasinResult.class)));
    StudyTables tables = new StudyTables(study, results);
    notices.entries().forEach(tables.log()::add);
    List<JobRow> rows = new ArrayList<>();
    List<Path> written = new ArrayList<>();
    if (study.learn().isPresent()) {
      UngaugedStage stage = new UngaugedStage(study, results, out, loading, tables.log());
      try (Workers workers = new Workers(loading.threads())) {
        rows.addAll(stage.train(workers));
        tables.addUngauged(workers.map(List.copyOf(results.keySet()), stage::score));
      }
      written.addAll(stage.networks());
    }
    Stream.concat(jobRows.stream(), rows.stream())
        .filter(row -> !row.succeeded())
        .forEach(tables::addFailure);
    written.addAll(tables.write(out));
    return new Job.Done(rows, written);
  }

  /** Takes away the tables of an earlier study, once they no longer tell of the jobs. */
  @Override
  protected void joinMeanwhile(boolean whole) throws IOException {
    Path receipt = out.resolve(RECEIPT);
    if (Files.exists(receipt)) {
      LockFile lock = LockFile.waitFor(receipt);
      try (lock) {
        if (conclusion().flatMap(Job::ended).isEmpty()) {
          StudyTables.delete(out);
          Files.deleteIfExists(receipt);
        }
      }
    }
  }
}
