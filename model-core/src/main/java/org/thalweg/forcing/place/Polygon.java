package org.thalweg.forcing.place;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A closed outline, as the x and y of each corner in turn. */
public record Polygon(double[] points) {
  public static final int X = 0;
  public static final int Y = 1;

  /** Returns the part between two values of x or y (Sutherland and Hodgman 1974). */
  public Polygon between(int axis, double lower, double upper) {
    return beyond(axis, lower, 1).beyond(axis, upper, -1);
  }

  private Polygon beyond(int axis, double limit, int sign) {
    double[] kept = new double[2 * points.length];
    int size = 0;
    for (int i = 0; i < points.length; i += 2) {
      int next = (i + 2) % points.length;
      double here = sign * (points[i + axis] - limit);
      double there = sign * (points[next + axis] - limit);
      if (here >= 0) {
        kept[size++] = points[i];
        kept[size++] = points[i + 1];
      }
      if ((here < 0) != (there < 0)) {
        int other = 1 - axis;
        kept[size + axis] = limit;
        kept[size + other] =
            points[i + other] + here / (here - there) * (points[next + other] - points[i + other]);
        size += 2;
      }
    }
    return new Polygon(Arrays.copyOf(kept, size));
  }

  /** Returns the same outline with more corners, so that no side is longer than given. */
  Polygon divided(double longest) {
    DoubleStream.Builder corners = DoubleStream.builder();
    for (int i = 0; i < points.length; i += 2) {
      int next = (i + 2) % points.length;
      double x = points[next] - points[i];
      double y = points[next + 1] - points[i + 1];
      int pieces = (int) (Math.max(Math.abs(x), Math.abs(y)) / longest) + 1;
      for (int piece = 0; piece < pieces; piece++) {
        corners.add(points[i] + x * piece / pieces).add(points[i + 1] + y * piece / pieces);
      }
    }
    return new Polygon(corners.build().toArray());
  }

  boolean contains(double x, double y) {
    boolean inside = false;
    for (int to = 0, from = points.length - 2; to < points.length; from = to, to += 2) {
      if ((points[from + 1] <= y) != (points[to + 1] <= y)) {
        double share = (y - points[from + 1]) / (points[to + 1] - points[from + 1]);
        inside ^= x < points[from] + share * (points[to] - points[from]);
      }
    }
    return inside;
  }

  public double least(int axis) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = axis; i < points.length; i += 2) {
      least = Math.min(least, points[i]);
    }
    return least;
  }

  public double most(int axis) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = axis; i < points.length; i += 2) {
      most = Math.max(most, points[i]);
    }
    return most;
  }

  /**
   * Returns the area, up to a constant factor.
   *
   * @param degrees whether x and y are longitude and latitude on a sphere
   */
  public double area(boolean degrees) {
    double twice = 0;
    for (int i = 0; i < points.length; i += 2) {
      int next = (i + 2) % points.length;
      double heights = height(i, degrees) + height(next, degrees) - 2 * height(0, degrees);
      twice += (points[next] - points[i]) * heights;
    }
    return Math.abs(twice) / 2;
  }

  private double height(int point, boolean degrees) {
    return degrees ? StrictMath.sin(Math.toRadians(points[point + 1])) : points[point + 1];
  }
}
