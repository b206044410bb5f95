package org.thalweg.io.netcdf;

import java.util.List;
import java.util.Map;
import org.thalweg.io.FileFormat;
import org.thalweg.io.MemoryFile;
import org.thalweg.io.netcdf.Header.Declaration;

/**
 * What a NetCDF file would hold, as a host program hands it over. Threads may share it.
 *
 * @param values each variable's {@code double[]}, {@code float[]} or {@code String[]}, by its name.
 *     The last index runs fastest
 */
public record MemoryDataset(Header header, Map<String, Object> values)
    implements NetcdfBackend.Source {

  /** Lets {@link NetcdfFile#open} find it. */
  public MemoryFile open(String name) {
    return MemoryFile.data(name, FileFormat.NETCDF, this);
  }

  @Override
  public void read(String variable, int[] origin, int[] count, double[] into) {
    Declaration declared =
        header.variables().stream()
            .filter(own -> own.name().equals(variable))
            .findFirst()
            .orElseThrow();
    int[] shape = declared.shape();
    int last = shape.length - 1;
    int length = last < 0 ? 1 : count[last];
    int lines = 1;
    for (int axis = 0; axis < last; axis++) {
      lines *= count[axis];
    }
    Object source = values.get(variable);
    for (int line = 0; line < lines; line++) {
      int from = last < 0 ? 0 : origin[last];
      for (int axis = last - 1, rest = line, stride = 1; axis >= 0; axis--) {
        stride *= shape[axis + 1];
        from += (origin[axis] + rest % count[axis]) * stride;
        rest /= count[axis];
      }
      if (source instanceof float[] floats) {
        for (int i = 0; i < length; i++) {
          into[line * length + i] = floats[from + i];
        }
      } else {
        System.arraycopy((double[]) source, from, into, line * length, length);
      }
    }
  }

  @Override
  public List<String> strings(String variable) {
    return values.get(variable) instanceof String[] texts ? List.of(texts) : List.of();
  }

  @Override
  public void close() {}
}
