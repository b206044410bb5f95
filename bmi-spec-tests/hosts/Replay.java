import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.thalweg.bmi.ThalwegBmi;

/** The job of README.md in Java. */
final class Replay {
  private final ThalwegBmi model = new ThalwegBmi();
  private final ByteArrayOutputStream trace = new ByteArrayOutputStream();

  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String config = in.readLine(); config != null; config = in.readLine()) {
      new Replay()
          .run(
              config, Integer.parseInt(in.readLine()), in.readLine(), in.readLine(), in.readLine());
    }
  }

  private void run(String config, int steps, String from, String to, String traceFile)
      throws IOException {
    model.initialize(config);
    if (from.equals("-")) {
      nudgeParameter();
    } else {
      model.restoreState(Files.readAllBytes(Path.of(from)));
    }
    Arrays.stream(model.getInputVarNames()).forEach(this::describe);
    Arrays.stream(model.getOutputVarNames()).forEach(this::describe);
    for (int i = 0; i < steps; i++) {
      step((int) Math.round(model.getCurrentTime() / model.getTimeStep()));
    }
    Arrays.stream(model.getBalanceNames()).forEach(name -> write(get(name)));
    model.saveState(Path.of(to));
    model.finalize();
    Files.write(Path.of(traceFile), trace.toByteArray());
  }

  private void nudgeParameter() {
    for (String name : Arrays.stream(model.getParameterNames()).limit(1).toList()) {
      double[] value = get(name);
      try {
        model.setValue(name, new double[] {value[0] * 1.0625});
      } catch (IllegalArgumentException outOfRange) {
        model.setValue(name, value);
      }
    }
  }

  private void describe(String name) {
    trace.writeBytes((name + model.getVarUnits(name)).getBytes(StandardCharsets.UTF_8));
    int grid = model.getVarGrid(name);
    int rank = model.getGridRank(grid);
    write(grid, rank, model.getGridSize(grid));
    if (rank > 0) {
      int[] shape = new int[rank];
      model.getGridShape(grid, shape);
      write(Arrays.stream(shape).asDoubleStream().toArray());
      double[] axes = new double[rank];
      model.getGridSpacing(grid, axes);
      write(axes);
      model.getGridOrigin(grid, axes);
      write(axes);
      double[] x = new double[shape[rank - 1]];
      model.getGridX(grid, x);
      write(x);
    }
  }

  private void step(int n) {
    String[] inputs = model.getInputVarNames();
    for (int i = 0; i < inputs.length && model.getEndTime() > 1e6 * model.getTimeStep(); i++) {
      double[] values = new double[count(inputs[i])];
      Arrays.fill(values, weather(inputs[i], n));
      model.setValue(inputs[i], values);
    }
    if (n == 3) {
      model.setValueAtIndices(
          inputs[0], new int[] {count(inputs[0]) / 2}, new double[] {weather(inputs[0], n)});
    }
    if (n % 2 == 0) {
      model.update();
    } else {
      model.updateUntil((n + 1) * model.getTimeStep());
    }
    write(model.getCurrentTime());
    String[] outputs = model.getOutputVarNames();
    for (int i = 0; i < outputs.length; i++) {
      write(i % 2 == 0 ? get(outputs[i]) : model.<double[]>getValuePtr(outputs[i]));
    }
  }

  private double weather(String name, int n) {
    String units = model.getVarUnits(name);
    return units.equals("K") ? 280 + n % 7 : units.startsWith("mm s") ? (n % 7) / 8192.0 : n % 7;
  }

  private int count(String name) {
    return model.getVarNbytes(name) / Double.BYTES;
  }

  private double[] get(String name) {
    double[] values = new double[count(name)];
    model.getValue(name, values);
    return values;
  }

  private void write(double... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(values);
    trace.writeBytes(bytes.array());
  }
}
