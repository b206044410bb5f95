package org.thalweg.forcing.place.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The projections that are known to agree with PROJ, by its names.
 *
 * <p>Each has its name in well-known text, its name in CF if there is one, and its parameters
 * besides the central meridian and the false origin.
 */
public enum ProjectionMethod {
  LONGLAT("", "latitude_longitude", ""),
  /** Longitude and latitude about a moved pole, as regional climate models use. */
  OB_TRAN("", "rotated_latitude_longitude", "o_lat_p o_lon_p"),
  AEA("Albers_Conic_Equal_Area", "albers_conical_equal_area", "lat_0 lat_1 lat_2"),
  AEQD("Azimuthal_Equidistant", "azimuthal_equidistant", "lat_0"),
  CASS("Cassini_Soldner", "", "lat_0"),
  CEA("Cylindrical_Equal_Area", "lambert_cylindrical_equal_area", "lat_ts k_0"),
  EQC("Equirectangular", "", "lat_0 lat_ts"),
  GEOS("Geostationary_Satellite", "geostationary", "h sweep_x"),
  KROVAK("Krovak", "", "lat_0 k_0"),
  LAEA("Lambert_Azimuthal_Equal_Area", "lambert_azimuthal_equal_area", "lat_0"),
  LCC("Lambert_Conformal_Conic_2SP", "lambert_conformal_conic", "lat_0 lat_1 lat_2 k_0"),
  MERC("Mercator_1SP", "mercator", "lat_ts k_0"),
  MOLL("Mollweide", "", ""),
  NSPER("Vertical_Near_Side_Perspective", "vertical_perspective", "lat_0 h"),
  NZMG("New_Zealand_Map_Grid", "", "lat_0"),
  OMERC(
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "oblique_mercator",
      "lat_0 alpha gamma k_0 no_uoff"),
  ORTHO("Orthographic", "orthographic", "lat_0"),
  POLY("Polyconic", "", "lat_0"),
  SINU("Sinusoidal", "sinusoidal", ""),
  SOMERC("Hotine_Oblique_Mercator_Azimuth_Center", "oblique_mercator", "lat_0 k_0"),
  STERE("Stereographic", "stereographic", "lat_0 lat_ts k_0"),
  STEREA("Oblique_Stereographic", "", "lat_0 k_0"),
  TMERC("Transverse_Mercator", "transverse_mercator", "lat_0 k_0");

  final String wellKnownName;
  final String cfName;
  private final String own;

  ProjectionMethod(String wellKnownName, String cfName, String own) {
    this.wellKnownName = wellKnownName;
    this.cfName = cfName;
    this.own = own;
  }

  static Optional<ProjectionMethod> named(String name) {
    return Arrays.stream(values()).filter(method -> method.toString().equals(name)).findFirst();
  }

  /** Tells whether coordinates are in degrees. */
  public boolean isGeographic() {
    return this == LONGLAT || this == OB_TRAN;
  }

  List<String> parameters() {
    List<String> names = new ArrayList<>(own.isEmpty() ? List.of() : List.of(own.split(" ", -1)));
    names.addAll(this == LONGLAT ? List.of() : List.of("lon_0"));
    names.addAll(isGeographic() ? List.of() : List.of("x_0", "y_0"));
    return names;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
