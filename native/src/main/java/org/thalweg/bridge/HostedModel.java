package org.thalweg.bridge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.bmi.coupling.CoupledVariable;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.checkpoint.Checkpoint;

/** One model that a C host drives, with the memory that the two sides share. */
final class HostedModel implements AutoCloseable {
  private final Coupling coupling;
  private final Table table;
  private final List<CoupledVariable> ports;
  private final SharedValues[] byIndex;
  private final List<SharedValues> inUse = new ArrayList<>();

  HostedModel(Coupling coupling) {
    this.coupling = coupling;
    this.ports = coupling.ports().all();
    this.byIndex = new SharedValues[ports.size()];
    this.table = new Table(coupling);
  }

  long tableAddress() {
    return table.address();
  }

  void serve(Request request) {
    switch (request.operation()) {
      case GET -> shared(request.variable()).fetch();
      case POINT -> point(request.variable());
      case PARAMETER_NAMES -> request.reply(coupling.ports().names(CoupledVariable.Kind.PARAMETER));
      case BALANCE_NAMES -> request.reply(coupling.ports().names(CoupledVariable.Kind.BALANCE));
      case SITE_NAMES -> request.reply(ports.get(request.variable()).siteNames());
      case NOTICES -> request.reply(coupling.notices());
      case START_DATE -> request.reply(Heap.terminated(coupling.timeAxis().startDate()));
      case COORDINATE_SYSTEM -> request.reply(Heap.terminated(coupling.atlas().coordinateSystem()));
      case EXPLAIN_NAME -> coupling.ports().named(request.name());
      default -> change(request);
    }
  }

  @Override
  public void close() {
    inUse.forEach(SharedValues::close);
    table.close();
    coupling.close();
  }

  private void point(int variable) {
    SharedValues values = shared(variable);
    values.collectInput();
    values.pin();
  }

  /** Serves a request that may change the model, between the copies in and the copies out. */
  private void change(Request request) {
    BridgeOperation operation = request.operation();
    for (SharedValues values : inUse) {
      values.collectPointer();
    }
    try {
      for (SharedValues values : inUse) {
        values.collectInput();
      }
      perform(operation, request);
    } finally {
      table.setTime(coupling.time());
      for (SharedValues values : inUse) {
        values.expire();
      }
    }
    if (operation == BridgeOperation.UPDATE || operation == BridgeOperation.UPDATE_UNTIL) {
      for (SharedValues values : inUse) {
        values.anticipate();
      }
    }
  }

  private void perform(BridgeOperation operation, Request request) {
    switch (operation) {
      case UPDATE -> coupling.update();
      case UPDATE_UNTIL -> coupling.updateUntil(request.time());
      case SET -> set(request);
      case SAVE -> request.reply(coupling.save().toBytes());
      case SAVE_FILE -> save(request.file());
      case RESTORE -> coupling.restore(Checkpoint.fromBytes(request.bytes()));
      case RESTORE_FILE -> coupling.restore(Checkpoint.read(request.file()));
      default -> throw new AssertionError(operation);
    }
  }

  private void set(Request request) {
    CoupledVariable port = ports.get(request.variable());
    coupling.set(port, request.values(port.size()));
    if (port.kind() == CoupledVariable.Kind.INPUT) {
      // C takes later values itself, into a buffer that must have the fill in place.
      SharedValues values = shared(request.variable());
      values.fetch();
      if (inUse.stream().noneMatch(values::isAnotherNameOf)) {
        values.letCAccept();
      }
    }
  }

  private void save(Path file) {
    try {
      coupling.save().write(file);
    } catch (IOException e) {
      throw new IllegalStateException(file + ": the checkpoint cannot be written (" + e + ")", e);
    }
  }

  private SharedValues shared(int variable) {
    if (byIndex[variable] == null) {
      byIndex[variable] = new SharedValues(coupling, table, variable, ports.get(variable));
      inUse.stream().filter(byIndex[variable]::isAnotherNameOf).forEach(SharedValues::takeBack);
      inUse.add(byIndex[variable]);
    }
    return byIndex[variable];
  }
}
