package org.thalweg.io.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.io.MemoryFile;
import org.thalweg.io.netcdf.Header.Attribute;
import org.thalweg.io.netcdf.Header.Declaration;
import org.thalweg.model.InputException;
import org.thalweg.model.Spelling;

/**
 * A NetCDF file open for reading, by one thread at a time. Every fault is an {@link
 * InputException}.
 */
public final class NetcdfFile implements Attributed, AutoCloseable {
  private final Path path;
  private final Format format;
  private NetcdfBackend.Source source;

  private NetcdfFile(Path path, Format format) {
    this.path = path;
    this.format = format;
  }

  /** Opens a file, having checked that it is as long as its header says. */
  public static NetcdfFile open(Path path) {
    if (MemoryFile.exists(path)) {
      return inMemory(path);
    }
    NetcdfFile file = new NetcdfFile(path, Format.inspect(path));
    if (file.format.needsNetcdfC()) {
      file.openWithNetcdfC();
      return file;
    }
    try {
      file.source = JavaSource.open(path, file.format == Format.CLASSIC);
    } catch (IOException e) {
      if (!file.switchToNetcdfC()) {
        throw file.undecodable("", e);
      }
    }
    return file;
  }

  private static NetcdfFile inMemory(Path path) {
    NetcdfFile file = new NetcdfFile(path, Format.CLASSIC);
    file.source =
        MemoryFile.find(path, MemoryDataset.class)
            .orElseThrow(
                () -> new InputException(path, "", "a table cannot serve here", "give a grid"));
    return file;
  }

  private void openWithNetcdfC() {
    if (NativeBackend.find().isEmpty()) {
      throw new InputException(
          path,
          "",
          "its format is " + format + ", which only netCDF-C reads, and that was not found",
          NativeBackend.HOW_TO_INSTALL + ", or convert the file with 'nccopy -k nc4' elsewhere");
    }
    try {
      source = NativeBackend.find().get().open(path);
    } catch (IOException e) {
      throw undecodable("", e);
    }
  }

  /** Lets netCDF-C try what netcdf-java could not do, and tells whether it has taken over. */
  private boolean switchToNetcdfC() {
    boolean untried = source == null || source instanceof JavaSource;
    if (format != Format.HDF5 || !untried || NativeBackend.find().isEmpty()) {
      return false;
    }
    try {
      NetcdfBackend.Source replacement = NativeBackend.find().get().open(path);
      close();
      source = replacement;
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private InputException undecodable(String place, IOException cause) {
    String remedy = "fetch or write the file again";
    if (format == Format.HDF5 && NativeBackend.find().isEmpty()) {
      remedy += "; if it uses a compression other than deflate, " + NativeBackend.HOW_TO_INSTALL;
    }
    return new InputException(
        path, place, "it is damaged or cannot be decoded (" + cause.getMessage() + ")", remedy);
  }

  public Path path() {
    return path;
  }

  @Override
  public Map<String, Attribute> attributes() {
    return source.header().attributes();
  }

  /** Returns the names of the variables, in the file's order. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Declaration variable : source.header().variables()) {
      names.add(variable.name());
    }
    return names;
  }

  /** Returns the variable of that name, if there is one. */
  public Optional<NetcdfVariable> find(String name) {
    for (Declaration variable : source.header().variables()) {
      if (variable.name().equals(name)) {
        return Optional.of(new NetcdfVariable(this, variable));
      }
    }
    return Optional.empty();
  }

  /** Returns the variable of that name, which must be there. */
  public NetcdfVariable variable(String name) {
    Optional<NetcdfVariable> found = find(name);
    if (found.isPresent()) {
      return found.get();
    }
    String remedy = names().isEmpty() ? "use a file that has it" : Spelling.advice(name, names());
    throw new InputException(path, "", "there is no variable '" + name + "'", remedy);
  }

  void read(String variable, int[] origin, int[] count, double[] into) {
    try {
      source.read(variable, origin, count, into);
    } catch (IOException e) {
      if (!switchToNetcdfC()) {
        throw undecodable("variable '" + variable + "'", e);
      }
      read(variable, origin, count, into);
    }
  }

  List<String> strings(String variable) {
    try {
      return source.strings(variable);
    } catch (IOException e) {
      throw undecodable("variable '" + variable + "'", e);
    }
  }

  @Override
  public void close() {
    try {
      if (source != null) {
        source.close();
      }
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }
}
