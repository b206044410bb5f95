package org.thalweg.gridded.part;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.Extent;
import org.thalweg.model.Notices.Notice;
import org.thalweg.model.Raster;

/** The folder of a cut domain: what its parts share, what each starts from, and what it leaves. */
public record Cut(Path folder) {

  /**
   * What the parts need to know of the whole.
   *
   * @param sources for each part, those from which it takes water
   * @param sites the node of each gauge, or of the main outlet if there is none
   * @param inflows the node of each inflow gauge
   */
  public record Whole(
      List<int[]> sources, int[] sites, int[] inflows, List<Notice> notices, Raster fine) {}

  /**
   * What a part starts from.
   *
   * @param fields its cells' parameters, {@code [row][cell]}
   */
  public record Part(Reaches reaches, double[][] fields) {}

  public Path wholeFile() {
    return folder.resolve("domain.bin");
  }

  public static String name(int part) {
    return String.format(Locale.ROOT, "part_%03d", part + 1);
  }

  public Path partFile(int part) {
    return folder.resolve(name(part) + ".bin");
  }

  /** Returns the folder of a part's own results. */
  public Path results(int part) {
    return folder.resolve(name(part));
  }

  /** Returns the file of the flows at a part's exits. */
  public Path flows(int part) {
    return results(part).resolve("flows.bin");
  }

  /** Returns the file of a part's {@link Contribution}. */
  public Path share(int part) {
    return results(part).resolve("share.bin");
  }

  public void write(Whole whole) throws IOException {
    try (AtomicFile file = new AtomicFile(wholeFile())) {
      try (WorkFile.Out out = new WorkFile.Out(file.draft())) {
        out.writeInt(whole.sources.size());
        for (int[] sources : whole.sources) {
          out.ints(sources);
        }
        out.ints(whole.sites);
        out.ints(whole.inflows);
        out.notices(whole.notices);
        Extent extent = whole.fine.extent();
        out.writeInt(extent.columns());
        out.writeInt(extent.rows());
        out.writeDouble(extent.west());
        out.writeDouble(extent.south());
        out.writeDouble(extent.cellSize());
        out.writeBoolean(extent.geographic());
        out.bytes(whole.fine.positions().toByteArray());
      }
      file.commit();
    }
  }

  /** Reads {@link Whole#sources} alone. */
  public List<int[]> sources() {
    return WorkFile.read(wholeFile(), Cut::sources);
  }

  private static List<int[]> sources(WorkFile.In in) throws IOException {
    List<int[]> sources = new ArrayList<>();
    for (int left = in.count(Integer.BYTES); left > 0; left--) {
      sources.add(in.ints());
    }
    return sources;
  }

  public Whole whole() {
    return WorkFile.read(
        wholeFile(),
        in ->
            new Whole(
                sources(in),
                in.ints(),
                in.ints(),
                in.notices(),
                new Raster(extent(in), BitSet.valueOf(in.bytes()))));
  }

  private static Extent extent(WorkFile.In in) throws IOException {
    return new Extent(
        in.readInt(),
        in.readInt(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readBoolean());
  }

  public void write(int number, Part part) throws IOException {
    try (AtomicFile file = new AtomicFile(partFile(number))) {
      try (WorkFile.Out out = new WorkFile.Out(file.draft())) {
        part.reaches.write(out);
        out.rows(part.fields);
      }
      file.commit();
    }
  }

  public Part part(int number) {
    return WorkFile.read(partFile(number), in -> new Part(Reaches.read(in), in.rows()));
  }
}
