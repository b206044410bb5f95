package org.thalweg.spark;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.thalweg.cli.Main;
import org.thalweg.cli.batch.BatchCommand;
import org.thalweg.cli.batch.StudyCommand;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.InputException;
import org.thalweg.study.batch.Attempt;
import org.thalweg.study.batch.Batch;
import org.thalweg.study.batch.BatchRequest;
import org.thalweg.study.batch.Scheduler;
import picocli.CommandLine;

/**
 * Makes each job of a batch a Spark task. Jobs read and write a shared file system, and may be
 * begun twice without harm, so Spark is free to speculate, and to retry those of a worker that it
 * loses.
 */
public final class SparkBatch implements Scheduler {
  /** How long a network file system may take to show a new file. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** The tokens that this worker has waited for in vain. */
  private static final Set<String> UNSEEN = ConcurrentHashMap.newKeySet();

  private final int threads;

  private SparkBatch(int threads) {
    this.threads = Math.max(threads, 1);
  }

  /** Takes the arguments of {@code thalweg batch}, or the word {@code study} and its arguments. */
  public static void main(String[] args) {
    boolean study = args.length > 0 && args[0].equals("study");
    CommandLine line =
        new CommandLine(
            study ? new StudyCommand(SparkBatch::new) : new BatchCommand(SparkBatch::new));
    line.setCommandName("spark-submit thalweg-spark.jar" + (study ? " study" : ""));
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    int status = Main.execute(line, out, err, Arrays.copyOfRange(args, study ? 1 : 0, args.length));
    // YARN takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public void run(
      BatchRequest request, Batch batch, List<Integer> jobs, Consumer<Attempt> listener) {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.app.name", "thalweg batch")
            .setIfMissing("spark.task.cpus", Integer.toString(threads));
    int threadsPerTask = conf.getInt("spark.task.cpus", threads);
    Path out = Path.of(request.out());
    List<String> answers;
    // The draft is never committed: it is the token that each worker must see.
    try (AtomicFile token = new AtomicFile(out.resolve("spark"));
        JavaSparkContext spark = new JavaSparkContext(conf)) {
      String path = token.draft().toString();
      // Text passes every serialiser, which records do not.
      answers =
          spark
              .parallelize(jobs, Math.max(jobs.size(), 1))
              .map(job -> isVisible(path) ? request.attempt(job, threadsPerTask).toJson() : "")
              .collect();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    answers.stream().filter(answer -> !answer.isEmpty()).map(Attempt::fromJson).forEach(listener);
    if (answers.contains("")) {
      throw new InputException(
          out,
          "",
          "a worker does not see this folder as the driver does, so its jobs were not run",
          "put --out and the inputs on a file system that all machines mount at the same path");
    }
  }

  private static boolean isVisible(String token) throws InterruptedException {
    File file = new File(token);
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!file.exists()) {
      if (UNSEEN.contains(token) || System.nanoTime() - end > 0) {
        UNSEEN.add(token);
        return false;
      }
      Thread.sleep(100);
      // Listing a folder renews what the machine has cached of it.
      file.getParentFile().list();
    }
    return true;
  }
}
