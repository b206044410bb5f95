package org.thalweg.equations.code;

import java.util.Arrays;

/**
 * Finds the registers that only one piece of the code uses, when a back end has cut it into pieces.
 * Those can be the piece's local variables; the others must be in memory.
 */
public final class Homes {
  private static final int UNUSED = -1;
  private static final int SHARED = -2;

  private final Code code;
  private final int[] homes;

  public Homes(Code code) {
    this.code = code;
    homes = new int[code.registers()];
    Arrays.fill(homes, UNUSED);
    code.ports().forEachRegister(this::share);
  }

  public void share(int register) {
    homes[register] = SHARED;
  }

  public void use(int register, int piece) {
    homes[register] = homes[register] == UNUSED || homes[register] == piece ? piece : SHARED;
  }

  public void use(Code.Instruction instruction, int piece) {
    instruction.visit(target -> use(target, piece), source -> use(source, piece));
  }

  public boolean isShared(int register) {
    return homes[register] == SHARED && !code.constants().containsKey(register);
  }

  public boolean isLocal(int register) {
    return homes[register] >= 0 && !code.constants().containsKey(register);
  }
}
