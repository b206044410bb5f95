package org.thalweg.benchmarks;

import org.thalweg.bmi.ThalwegBmi;

/** Times in Java the steps that native_calls.c times from C. */
final class JavaCalls {
  private static final int ROUNDS = 30;
  private static final int CALLS = 20_000;

  public static void main(String[] args) {
    ThalwegBmi model = new ThalwegBmi();
    model.initialize(args[0]);
    double[] rain = {0.036};
    double[] temperature = {285};
    double[] runoff = new double[1];
    time(
        "two sets, update and a get",
        () -> {
          model.setValue("atmosphere_water__rainfall_volume_flux", rain);
          model.setValue("land_surface_air__temperature", temperature);
          model.update();
          model.getValue("land_surface_water__runoff_depth", runoff);
        });
    time("update", model::update);
    model.finalize();
  }

  private static void time(String label, Runnable call) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      for (int i = 0; i < CALLS; i++) {
        call.run();
      }
      best = Math.min(best, (System.nanoTime() - began) / (double) CALLS);
    }
    System.out.println(label + ": " + best);
  }
}
