package org.thalweg.cli.batch;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.study.batch.BatchRequest;
import org.thalweg.study.batch.BatchRun;
import org.thalweg.study.batch.Scheduler;
import org.thalweg.study.batch.Shard;

/** A batch that is killed when it has been prepared, and before any job has ended. */
final class KilledBatch {
  private KilledBatch() {}

  static void run(BatchRequest request) {
    Scheduler killed =
        (same, batch, jobs, listener) -> {
          throw new CancellationException();
        };
    assertThatThrownBy(
            () ->
                new BatchRun(request, Shard.WHOLE, Loading.serial(new Notices()))
                    .run(killed, ended -> {}))
        .isInstanceOf(CancellationException.class);
  }
}
