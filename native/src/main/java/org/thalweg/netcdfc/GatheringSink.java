package org.thalweg.netcdfc;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.thalweg.io.netcdf.Header;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.io.netcdf.NetcdfBackend.Sink;

/**
 * Hands on small records a chunk at a time. A call into the library costs more than the writing of
 * a time stamp, or of the map of a small basin.
 */
final class GatheringSink implements Sink {
  private final Sink sink;
  private final Map<String, Records> waiting = new LinkedHashMap<>();

  GatheringSink(Sink sink, Header header) {
    this.sink = sink;
    for (Declaration variable : header.variables()) {
      if (NativeSink.recordsPerChunk(variable) > 1) {
        waiting.put(variable.name(), new Records(variable));
      }
    }
  }

  @Override
  public void write(String variable, int[] origin, int[] count, double[] values)
      throws IOException {
    Records records = waiting.get(variable);
    if (records != null
        && count[0] == 1
        && values.length == NativeSink.recordSize(records.variable)) {
      records.add(origin[0], values);
      return;
    }
    if (records != null) {
      records.flush();
    }
    sink.write(variable, origin, count, values);
  }

  @Override
  public void close() throws IOException {
    try (sink) {
      for (Records records : waiting.values()) {
        records.flush();
      }
    }
  }

  /** The consecutive records of a variable that are not yet written. */
  private final class Records {
    private final Declaration variable;
    private double[] values = new double[0];
    private int first;
    private int count;

    Records(Declaration variable) {
      this.variable = variable;
    }

    void add(int record, double[] own) throws IOException {
      if (values.length == 0) {
        values = new double[NativeSink.recordsPerChunk(variable) * own.length];
      }
      if (record != first + count || count * own.length == values.length) {
        flush();
        first = record;
      }
      System.arraycopy(own, 0, values, count++ * own.length, own.length);
    }

    void flush() throws IOException {
      int[] shape = variable.shape();
      int[] origin = new int[shape.length];
      origin[0] = first;
      shape[0] = count;
      count = 0;
      if (shape[0] > 0) {
        int size = shape[0] * (int) NativeSink.recordSize(variable);
        sink.write(variable.name(), origin, shape, Arrays.copyOf(values, size));
      }
    }
  }
}
