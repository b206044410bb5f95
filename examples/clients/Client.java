import org.thalweg.bmi.ThalwegBmi;

/** Runs a model for 200 steps, and prints the highest discharge at its first gauge. */
public class Client {
  public static void main(String[] args) {
    ThalwegBmi model = new ThalwegBmi();
    model.initialize(args[0]);
    double[] discharge = model.getValuePtr("channel_exit_water_x-section__volume_flow_rate");
    double peak = 0;
    for (int step = 0; step < 200; step++) {
      model.update();
      peak = Math.max(peak, discharge[0]);
    }
    System.out.println("peak discharge [m3 s-1]: " + peak);
    model.finalize();
  }
}
