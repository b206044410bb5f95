package org.thalweg.netcdfc;

import org.thalweg.io.netcdf.NetcdfType;

/** The values of {@code nc_type} in {@code netcdf.h}. */
final class TypeCodes {
  static final int CHAR = 2;
  static final int STRING = 12;

  /** What stands for the file where a function wants a variable. */
  static final int GLOBAL = -1;

  private TypeCodes() {}

  static NetcdfType type(int code) {
    return switch (code) {
      case 1, 7 -> NetcdfType.BYTE;
      case 3, 8 -> NetcdfType.SHORT;
      case 4, 9 -> NetcdfType.INT;
      case 10, 11 -> NetcdfType.LONG;
      case 5 -> NetcdfType.FLOAT;
      case 6 -> NetcdfType.DOUBLE;
      default -> NetcdfType.TEXT;
    };
  }

  static boolean isUnsigned(int code) {
    return code == 7 || code == 8 || code == 9 || code == 11;
  }

  static int code(NetcdfType type) {
    return switch (type) {
      case BYTE -> 1;
      case SHORT -> 3;
      case INT -> 4;
      case LONG -> 10;
      case FLOAT -> 5;
      case DOUBLE -> 6;
      case TEXT -> CHAR;
    };
  }
}
