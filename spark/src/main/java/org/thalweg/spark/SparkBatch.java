package org.thalweg.spark;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.thalweg.cli.Main;
import org.thalweg.cli.batch.Attempt;
import org.thalweg.cli.batch.Batch;
import org.thalweg.cli.batch.BatchCommand;
import org.thalweg.cli.batch.Request;
import org.thalweg.cli.batch.Scheduler;
import picocli.CommandLine;

/**
 * Makes each job of a batch a Spark task. Jobs read and write a shared file system, and may be done
 * twice without harm, so Spark is free to retry those of a worker that it loses.
 */
public final class SparkBatch implements Scheduler {
  private final int threads;

  private SparkBatch(int threads) {
    this.threads = Math.max(threads, 1);
  }

  /** Takes the arguments of {@code thalweg batch}. */
  public static void main(String[] args) {
    CommandLine line = new CommandLine(new BatchCommand(SparkBatch::new));
    line.setCommandName("spark-submit thalweg-spark.jar");
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    int status = Main.execute(line, out, err, args);
    // YARN takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public void run(Request request, Batch batch, List<Integer> jobs, Consumer<Attempt> listener) {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.app.name", "thalweg batch")
            .setIfMissing("spark.task.cpus", Integer.toString(threads));
    int threadsPerTask = conf.getInt("spark.task.cpus", threads);
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      spark
          .parallelize(jobs, Math.max(jobs.size(), 1))
          .map(job -> request.open().attempt(job, threadsPerTask))
          .collect()
          .forEach(listener);
    }
  }
}
