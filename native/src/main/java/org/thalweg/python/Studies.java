package org.thalweg.python;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.thalweg.io.MemoryFile;
import org.thalweg.model.Problems;
import org.thalweg.python.wire.Arguments;
import org.thalweg.study.batch.BatchRun;
import org.thalweg.study.batch.LocalThreads;
import org.thalweg.study.batch.Shard;
import org.thalweg.study.sample.StudyRequest;
import org.thalweg.study.sample.learn.LearnedConfigs;

/** Studies of many basins, and the configs that their networks give. */
final class Studies {
  private Studies() {}

  /** Runs a study or a shard of it, and returns the message of each row that failed. */
  static Object run(Call call) throws IOException {
    Arguments given = call.arguments();
    Arguments source = given.child("study");
    try (Configs memory = new Configs()) {
      Path file = source.has("path") ? source.path("path") : memory.hold(source);
      BatchRun run =
          new BatchRun(
              new StudyRequest(file.toString(), given.text("out"), given.flag("series")),
              new Shard(given.integer("shard"), given.integer("shards")),
              call.loading());
      AtomicInteger ended = new AtomicInteger();
      Map<String, String> failures = new ConcurrentSkipListMap<>();
      run.run(
          new LocalThreads(call.context().threads()),
          attempt -> {
            attempt.lines().stream()
                .filter(row -> !row.succeeded())
                .forEach(row -> failures.put(row.name(), MemoryFile.plain(row.message())));
            call.progress("Study", Math.min(ended.incrementAndGet(), run.jobs()), run.jobs(), "");
          });
      return failures;
    }
  }

  /** Writes a config for each basin of a table, and returns their files by the basins' ids. */
  static Object ungauged(Call call) throws IOException {
    Arguments given = call.arguments();
    try (Configs memory = new Configs()) {
      Path table = given.has("path") ? given.path("path") : memory.holdData(given.child("table"));
      Problems failures = new Problems();
      Map<String, Path> written =
          new LearnedConfigs(given.path("network"), table, call.notices())
              .write(given.path("out"), failures);
      failures.throwIfAny();
      return written;
    }
  }
}
