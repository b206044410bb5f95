package org.thalweg.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.thalweg.Internal;

/**
 * A value for each active cell of level 0, in as few bits as give it back exactly. Maps hold
 * classes, short decimals or single-precision numbers, which take 2 to 32 bits in place of 64.
 * Immutable.
 */
@Internal
public final class CellMap {
  private static final int PAGE_SHIFT = 13;

  /** The number of cells that are packed alike. */
  public static final int PAGE = 1 << PAGE_SHIFT;

  private final Page[] pages;
  private final int size;

  /** Gives the values of a map that stores none, and is otherwise null. */
  private final IntToDoubleFunction rule;

  private CellMap(Page[] pages, int size, IntToDoubleFunction rule) {
    this.pages = pages;
    this.size = size;
    this.rule = rule;
  }

  /** Returns a map that stores nothing, but asks a function, from any thread, for each value. */
  public static CellMap computed(int size, IntToDoubleFunction valueAt) {
    return new CellMap(new Page[0], size, valueAt);
  }

  public static CellMap of(double[] values) {
    return new Builder().add(values, values.length).build();
  }

  public static CellMap of(int[] values) {
    return of(values.length, cell -> values[cell]);
  }

  /** Packs what a function gives for the cells, which it is asked in ascending order. */
  public static CellMap of(int size, IntToDoubleFunction valueAt) {
    Builder map = new Builder();
    double[] values = new double[Math.min(PAGE, size)];
    for (int first = 0; first < size; first += PAGE) {
      int count = Math.min(PAGE, size - first);
      for (int i = 0; i < count; i++) {
        values[i] = valueAt.applyAsDouble(first + i);
      }
      map.add(values, count);
    }
    return map.build();
  }

  /** Joins stored maps, of which all but the last hold a multiple of {@link #PAGE} cells. */
  public static CellMap join(List<CellMap> parts) {
    List<Page> pages = new ArrayList<>();
    int size = 0;
    for (CellMap part : parts) {
      if (size % PAGE != 0) {
        throw new IllegalArgumentException("a part ends within a page");
      }
      pages.addAll(List.of(part.pages));
      size += part.size;
    }
    return new CellMap(pages.toArray(new Page[0]), size, null);
  }

  public int size() {
    return size;
  }

  public double get(int cell) {
    return rule == null
        ? pages[cell >>> PAGE_SHIFT].get(cell & (PAGE - 1))
        : rule.applyAsDouble(cell);
  }

  /** Returns the value of a map of whole numbers. */
  public int whole(int cell) {
    return (int) get(cell);
  }

  /** Returns the values of the cells from one up to, but not including, another. */
  public double[] values(int from, int to) {
    double[] values = new double[to - from];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(from + i);
    }
    return values;
  }

  public double[] values() {
    return values(0, size);
  }

  /** Returns the least value of a stored map, leaving out NaN. */
  public double least() {
    double least = Double.POSITIVE_INFINITY;
    for (Page page : pages) {
      least = Math.min(least, page.lowest);
    }
    return least;
  }

  /** Returns the greatest value of a stored map, leaving out NaN. */
  public double greatest() {
    double greatest = Double.NEGATIVE_INFINITY;
    for (Page page : pages) {
      greatest = Math.max(greatest, page.highest);
    }
    return greatest;
  }

  /** Returns the memory that the values take. */
  public long bytes() {
    long words = 0;
    for (Page page : pages) {
      words += page.words.length;
    }
    return words * Long.BYTES;
  }

  /** Takes values in the order of the cells. */
  public static final class Builder {
    private final List<Page> pages = new ArrayList<>();
    private final double[] open = new double[PAGE];
    private int size;

    /** Adds the first values of an array. */
    public Builder add(double[] values, int count) {
      for (int done = 0; done < count; ) {
        int taken = Math.min(count - done, PAGE - size % PAGE);
        System.arraycopy(values, done, open, size % PAGE, taken);
        done += taken;
        size += taken;
        if (size % PAGE == 0) {
          pages.add(new Page(open, PAGE));
        }
      }
      return this;
    }

    /**
     * Adds those of the first values that are not NaN, and marks their places from an offset on. It
     * spoils the array.
     */
    public Builder addValid(double[] values, int count, BitSet valid, int offset) {
      int kept = 0;
      for (int from = 0; from < count; from++) {
        int to = from;
        while (to < count && !Double.isNaN(values[to])) {
          to++;
        }
        if (to > from) {
          valid.set(offset + from, offset + to);
          System.arraycopy(values, from, values, kept, to - from);
          kept += to - from;
          from = to;
        }
      }
      return add(values, kept);
    }

    public CellMap build() {
      List<Page> all = new ArrayList<>(pages);
      if (size % PAGE != 0) {
        all.add(new Page(open, size % PAGE));
      }
      return new CellMap(all.toArray(new Page[0]), size, null);
    }
  }

  /** Values as whole multiples of a power of ten above their least, or else as their own bits. */
  private static final class Page {
    private static final double FINEST_SCALE = 1e9;

    /** Below this, a multiple stays exact when the scale grows. */
    private static final double LARGEST_MULTIPLE = 0x1p50;

    private static final long NEGATIVE_ZERO = Long.MIN_VALUE;

    private final long[] words;

    /** A value takes 2 to the power of this many bits. */
    private final int width;

    private final long mask;
    private final long least;
    private final double lowest;
    private final double highest;

    /** What a multiple is divided by, or 0 if the words hold floating-point numbers. */
    private final double scale;

    Page(double[] values, int count) {
      double needed = 1;
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      boolean single = true;
      for (int i = 0; i < count; i++) {
        double value = values[i];
        if (Double.doubleToRawLongBits(value) == NEGATIVE_ZERO || Double.isNaN(value)) {
          needed = 0;
        }
        if (!Double.isNaN(value) && (i == 0 || value != values[i - 1])) {
          while (needed > 0 && multiple(value, needed) / needed != value) {
            needed = needed < FINEST_SCALE ? 10 * needed : 0;
          }
          low = value < low ? value : low;
          high = value > high ? value : high;
          single &= (float) value == value;
        }
      }
      lowest = low;
      highest = high;
      boolean decimal = needed > 0 && Math.max(-low, high) * needed < LARGEST_MULTIPLE;
      least = decimal ? multiple(low, needed) : 0;
      long span = decimal ? multiple(high, needed) - least : Long.MAX_VALUE;
      int shift = 0;
      while (shift < 6 && span >>> (1 << shift) != 0) {
        shift++;
      }
      scale = shift < 6 ? needed : 0;
      width = shift == 6 && single ? 5 : shift;
      mask = -1L >>> (Long.SIZE - (1 << width));
      words = new long[((count << width) + Long.SIZE - 1) / Long.SIZE];
      fill(values, count);
    }

    private static long multiple(double value, double scale) {
      return (long) (value * scale + (value < 0 ? -0.5 : 0.5));
    }

    private void fill(double[] values, int count) {
      for (int i = 0; i < count; i++) {
        long bits;
        if (scale > 0) {
          bits = multiple(values[i], scale) - least;
        } else if (width == 5) {
          bits = Float.floatToRawIntBits((float) values[i]) & mask;
        } else {
          bits = Double.doubleToRawLongBits(values[i]);
        }
        words[i << width >>> 6] |= bits << (i << width);
      }
    }

    double get(int i) {
      long bits = words[i << width >>> 6] >>> (i << width) & mask;
      if (scale > 0) {
        return scale == 1 ? (double) (least + bits) : (least + bits) / scale;
      }
      return width == 5 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }
  }
}
