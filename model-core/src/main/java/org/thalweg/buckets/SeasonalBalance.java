package org.thalweg.buckets;

import java.time.Month;
import java.util.Map;

/** Mean daily fluxes by season and month, to show when and by which path a model goes wrong. */
public record SeasonalBalance(
    Map<Season, Means> seasons, Map<Month, Means> months, Means wholeWindow) {

  /** Three months, named by their initials. */
  public enum Season {
    DJF,
    MAM,
    JJA,
    SON;

    static Season of(Month month) {
      return values()[month.getValue() % 12 / 3];
    }
  }

  /**
   * Means over the days that have a modelled discharge [mm d-1]; NaN where there are none.
   *
   * @param evapotranspiration the demand on land and lakes, not limited by the water at hand
   * @param storageChange in reservoirs, tiles, lakes and snow
   * @param fast the modelled discharge from the surface and the top reservoirs
   * @param slow that from deeper reservoirs and the regional baseflow
   * @param lake that from lakes
   * @param snow snow water equivalent [mm]
   */
  public record Means(
      double precipitation,
      double evapotranspiration,
      double storageChange,
      double observed,
      double modelled,
      double fast,
      double slow,
      double lake,
      double snow) {

    /** Returns modelled over observed discharge, or NaN if none was observed. */
    public double ratio() {
      return observed == 0 ? Double.NaN : modelled / observed;
    }
  }

  public SeasonalBalance {
    seasons = Map.copyOf(seasons);
    months = Map.copyOf(months);
  }
}
