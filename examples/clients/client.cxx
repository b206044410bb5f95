// Runs a model for 200 steps, and prints the highest discharge at its first gauge.
#include <algorithm>
#include <cstdio>
#include <thalweg.hxx>

int main(int argc, char **argv) {
  try {
    thalweg::Thalweg model;
    model.Initialize(argc > 1 ? argv[1] : "");
    const char *name = "channel_exit_water_x-section__volume_flow_rate";
    const double *discharge = static_cast<double *>(model.GetValuePtr(name));
    double peak = 0;
    for (int step = 0; step < 200; step++) {
      model.Update();
      peak = std::max(peak, discharge[0]);
    }
    std::printf("peak discharge [m3 s-1]: %.17g\n", peak);
    return EXIT_SUCCESS;
  } catch (const thalweg::Error &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return EXIT_FAILURE;
  }
}
