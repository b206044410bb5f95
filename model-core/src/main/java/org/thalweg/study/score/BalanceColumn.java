package org.thalweg.study.score;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.buckets.SeasonalBalance.Means;

/** A column of the seasonal balance, under MNiShed's name. */
public record BalanceColumn(String name, ToDoubleFunction<Means> value) {
  public static final List<BalanceColumn> ALL =
      List.of(
          new BalanceColumn("P", Means::precipitation),
          new BalanceColumn("ET", Means::evapotranspiration),
          new BalanceColumn("dS", Means::storageChange),
          new BalanceColumn("obs", Means::observed),
          new BalanceColumn("mod", Means::modelled),
          new BalanceColumn("mod/obs", Means::ratio),
          new BalanceColumn("fast", Means::fast),
          new BalanceColumn("slow", Means::slow),
          new BalanceColumn("lake", Means::lake),
          new BalanceColumn("SWE", Means::snow));
}
