package org.thalweg.forcing.field.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;

/**
 * Which of a variable's dimensions is which. Any others have length 1.
 *
 * @param time the place of the dimension that counts records, or -1 for a single map
 * @param slow the earlier of the two dimensions in space, usually y
 * @param chunkRecords how many records one chunk of the file spans
 * @param member the position that is read along {@link #membersOf}
 */
public record Dimensions(int rank, int time, Axis slow, Axis fast, int chunkRecords, int member) {
  private static final Pattern MEMBERS =
      Pattern.compile("(?i)(ens(emble)?.?)?members?|number|reali[sz]ations?|ens|ensemble");

  public Dimensions(int rank, int time, Axis slow, Axis fast, int chunkRecords) {
    this(rank, time, slow, fast, chunkRecords, 0);
  }

  /** Tells whether a dimension or a column of that name counts the members of an ensemble. */
  public static boolean countsMembers(String name) {
    return MEMBERS.matcher(name).matches();
  }

  /** Returns the dimension along which the members of an ensemble lie, or -1. */
  public static int membersOf(NetcdfVariable data) {
    List<String> names = data.dimensions();
    return IntStream.range(0, names.size())
        .filter(i -> countsMembers(names.get(i)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Returns the dimension along which ERA5 keeps its final and its preliminary values, or -1. Each
   * record is in only one of them.
   */
  public static int versionsOf(NetcdfVariable data) {
    return data.dimensions().indexOf("expver");
  }

  public static Dimensions of(NetcdfFile file, NetcdfVariable data, int time) {
    return of(file, data, time, OptionalInt.empty());
  }

  /** Lays out a variable of which one member is wanted, if it has any. */
  public static Dimensions of(NetcdfFile file, NetcdfVariable data, int time, OptionalInt member) {
    int[] shape = data.shape();
    int members = member.isPresent() ? membersOf(data) : -1;
    List<Integer> space = new ArrayList<>();
    for (int dimension = 0; dimension < shape.length; dimension++) {
      if (dimension != time && dimension != versionsOf(data) && dimension != members) {
        space.add(dimension);
      }
    }
    // Drop heights and ensemble members of length 1 before an x or y of length 1.
    for (boolean dropNamed : new boolean[] {false, true}) {
      for (Integer dimension : List.copyOf(space)) {
        boolean named = Axis.byName(data.dimensions().get(dimension)) != Axis.Direction.UNKNOWN;
        if (space.size() > 2 && shape[dimension] == 1 && (dropNamed || !named)) {
          space.remove(dimension);
        }
      }
    }
    if (space.size() != 2) {
      throw data.fault(
          "its dimensions "
              + data.dimensions()
              + " are not those of "
              + (time < 0 ? "one map" : "a map in time"),
          space.size() > 2 ? "select one level, member or time" : "put the data on a grid");
    }
    return new Dimensions(
        shape.length,
        time,
        Axis.read(file, data, space.get(0)),
        Axis.read(file, data, space.get(1)),
        time < 0 ? 1 : data.chunkLength(time),
        members < 0 ? 0 : member.getAsInt() % shape[members]);
  }

  /** Tells whether the names and attributes put x before y. */
  boolean isTransposed() {
    return slow.direction() != fast.direction()
        && (slow.direction() == Axis.Direction.X || fast.direction() == Axis.Direction.Y);
  }

  Axis x() {
    return isTransposed() ? slow : fast;
  }

  Axis y() {
    return isTransposed() ? fast : slow;
  }
}
