package org.thalweg.gridded.part;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.io.AtomicFile;
import org.thalweg.routing.graph.Border;

/**
 * Streams the flows across a part's border from and to files, during one run. A file holds the
 * number of exits, and then their flows [m3 s-1] in one sub-step after another.
 */
public final class Handover implements Border.Flows, Closeable {
  private final Cut cut;
  private final int part;
  private final Reaches reaches;
  private final Map<Integer, Source> sources = new TreeMap<>();
  private AtomicFile file;
  private WorkFile.Out out;

  private record Source(Path file, WorkFile.In in, double[] latest) {
    void next() {
      try {
        for (int exit = 0; exit < latest.length; exit++) {
          latest[exit] = in.readDouble();
        }
      } catch (IOException e) {
        throw WorkFile.damaged(file, e);
      }
    }
  }

  /** Opens nothing until {@link #open}. */
  public Handover(Cut cut, int part, Reaches reaches) {
    this.cut = cut;
    this.part = part;
    this.reaches = reaches;
  }

  public Border border() {
    return reaches.border(this);
  }

  /** Prepares for the run. */
  public void open() throws IOException {
    for (Reaches.Entry entry : reaches.entries()) {
      if (!sources.containsKey(entry.part())) {
        Path flows = cut.flows(entry.part());
        int exits = WorkFile.read(flows, in -> in.count(Double.BYTES));
        sources.put(entry.part(), new Source(flows, new WorkFile.In(flows), new double[exits]));
        sources.get(entry.part()).in.skipNBytes(Integer.BYTES);
      }
    }
    file = new AtomicFile(cut.flows(part));
    out = new WorkFile.Out(file.draft());
    out.writeInt(reaches.exits().length);
  }

  @Override
  public void receive(double[] entering) {
    List<Reaches.Entry> entries = reaches.entries();
    for (int at = 0; at < entering.length; ) {
      sources.values().forEach(Source::next);
      for (Reaches.Entry entry : entries) {
        entering[at++] = sources.get(entry.part()).latest[entry.exit()];
      }
    }
  }

  @Override
  public void send(double[] leaving) {
    try {
      for (double flow : leaving) {
        out.writeDouble(flow);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts the flows of the finished run in place, and returns their file. */
  public Path commit() throws IOException {
    out.close();
    file.commit();
    return file.target();
  }

  @Override
  public void close() throws IOException {
    AtomicFile draft = file;
    WorkFile.Out stream = out;
    try (draft;
        stream) {
      for (Source source : sources.values()) {
        source.in.close();
      }
    }
  }
}
