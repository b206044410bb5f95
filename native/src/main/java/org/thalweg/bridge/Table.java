package org.thalweg.bridge;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import java.util.List;
import org.thalweg.bmi.coupling.CoupledVariable;
import org.thalweg.bmi.coupling.CouplerClock;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.bmi.coupling.Mesh;

/**
 * The block from which C answers questions about a model: a {@code Table}, its {@code Variable}s
 * and {@code Grid}s, and then the coordinates, lists of nodes and the texts to which they point.
 */
final class Table implements AutoCloseable {
  private static final int WORD = Long.BYTES;
  private static final int HEADER_BYTES = 9 * WORD;
  private static final int VARIABLE_BYTES = 11 * WORD;
  private static final int GRID_BYTES = 10 * WORD;
  private static final int FLAGS_OFFSET = 9 * WORD;
  private static final int VALUES_OFFSET = 10 * WORD;
  private static final int MAX_RANK = 2;

  // The bits of enum List.
  private static final long INPUTS = 1;
  private static final long OUTPUTS = 2;

  private final long address;
  private final ByteBuffer block;

  /** Where the next list or text goes. */
  private int tail;

  Table(Coupling coupling) {
    List<CoupledVariable> ports = coupling.ports().all();
    List<Mesh> meshes = coupling.atlas().meshes();
    int gridsAt = offsetOf(ports.size());
    tail = gridsAt + meshes.size() * GRID_BYTES;
    IdentityHashMap<int[], Long> nodeLists = new IdentityHashMap<>();
    long size = tail + tailBytes(ports, coupling.timeAxis(), nodeLists);
    size += meshes.stream().mapToLong(mesh -> 2L * WORD * mesh.points().size()).sum();
    address = Heap.allocate(size);
    block = Heap.view(address, size);
    block.position(gridsAt);
    meshes.forEach(this::put);
    nodeLists.replaceAll((nodes, none) -> append(nodes));

    CouplerClock time = coupling.timeAxis();
    block.rewind().putDouble(coupling.time());
    block.putDouble(time.at(0)).putDouble(time.end()).putDouble(time.step());
    block.putLong(append(time.units()));
    block.putLong(ports.size()).putLong(address + HEADER_BYTES);
    block.putLong(meshes.size()).putLong(address + gridsAt);
    ports.forEach(port -> put(port, nodeLists.getOrDefault(port.activeNodes(), 0L)));
  }

  long address() {
    return address;
  }

  void setTime(double time) {
    block.putDouble(0, time);
  }

  long flags(int variable) {
    return block.getLong(offsetOf(variable) + FLAGS_OFFSET);
  }

  void setFlags(int variable, long flags) {
    block.putLong(offsetOf(variable) + FLAGS_OFFSET, flags);
  }

  void setValues(int variable, long values) {
    block.putLong(offsetOf(variable) + VALUES_OFFSET, values);
  }

  @Override
  public void close() {
    Native.free(address);
  }

  private static int offsetOf(int variable) {
    return HEADER_BYTES + variable * VARIABLE_BYTES;
  }

  /** Counts the bytes after the records, and gathers the lists of nodes that inputs need. */
  private static long tailBytes(
      List<CoupledVariable> ports, CouplerClock time, IdentityHashMap<int[], Long> nodeLists) {
    long bytes = Heap.terminated(time.units()).length;
    for (CoupledVariable port : ports) {
      bytes += Heap.terminated(port.name()).length + Heap.terminated(port.units()).length;
      if (port.kind() == CoupledVariable.Kind.INPUT
          && nodeLists.put(port.activeNodes(), 0L) == null) {
        bytes += (long) Integer.BYTES * port.activeNodes().length;
      }
    }
    return bytes;
  }

  private void put(CoupledVariable port, long nodes) {
    block.putLong(append(port.name())).putLong(append(port.units()));
    block.putLong((port.isInput() ? INPUTS : 0) | (port.isOutput() ? OUTPUTS : 0));
    block.putLong(port.gridId()).putLong(port.size());
    block.putDouble(port.range().lower()).putDouble(port.range().upper());
    block.putLong(port.activeNodes().length).putLong(nodes);
    block.putLong(0).putLong(0);
  }

  private void put(Mesh mesh) {
    block.putLong(mesh.rank()).putLong(mesh.size());
    for (int i = 0; i < MAX_RANK; i++) {
      Mesh.Axis axis = i < mesh.axes().size() ? mesh.axes().get(i) : new Mesh.Axis(0, 0, 0);
      block.putLong(axis.count()).putDouble(axis.origin()).putDouble(axis.spacing());
    }
    for (int dimension = 1; dimension <= MAX_RANK; dimension++) {
      block.putLong(mesh.points().isEmpty() ? 0 : append(mesh.coordinates(dimension)));
    }
  }

  private long append(double[] coordinates) {
    long start = address + tail;
    for (double coordinate : coordinates) {
      block.putDouble(tail, coordinate);
      tail += WORD;
    }
    return start;
  }

  private long append(int[] nodes) {
    long start = address + tail;
    for (int node : nodes) {
      block.putInt(tail, node);
      tail += Integer.BYTES;
    }
    return start;
  }

  private long append(String text) {
    long start = address + tail;
    byte[] bytes = Heap.terminated(text);
    block.put(tail, bytes);
    tail += bytes.length;
    return start;
  }
}
