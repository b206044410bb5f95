import com.google.gson.GsonBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.thalweg.forcing.field.MapFile;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.model.InputException;

/** Tells test_places.py how Thalweg reads many maps and coordinate systems, in one process. */
final class ReadPlaces {
  /** A system in words or the file of a map, with points in it and the same points in WGS 84. */
  private static final class Question {
    String crs;
    String file;
    double[][] xy;
    double[][] degrees;
  }

  public static void main(String[] args) throws Exception {
    var json = new GsonBuilder().serializeSpecialFloatingPointValues().create();
    for (Question question : json.fromJson(Files.readString(Path.of(args[0])), Question[].class)) {
      System.out.println(json.toJson(answer(question)));
    }
  }

  private static Map<String, Object> answer(Question question) {
    Map<String, Object> answer = new HashMap<>();
    try {
      Optional<CoordinateSystem> crs;
      if (question.file == null) {
        crs = Optional.of(CoordinateSystem.parse(question.crs));
      } else {
        MapFile map = MapFile.read(Path.of(question.file));
        answer.put("frame", map.frame());
        answer.put("values", map.values().values());
        answer.put("refusal", map.reference().obstacle());
        crs = map.crs();
      }
      if (crs.isPresent() && question.xy != null) {
        answer.put("xy", apply(CoordinateSystem.WGS84.to(crs.get()), question.degrees));
        answer.put("degrees", apply(crs.get().to(CoordinateSystem.WGS84), question.xy));
      }
    } catch (InputException | IllegalArgumentException e) {
      answer.put("refusal", e.getMessage());
    }
    return answer;
  }

  private static Object[] apply(CoordinateSystem.Transform transform, double[][] points) {
    return Arrays.stream(points).map(point -> transform.apply(point[0], point[1])).toArray();
  }
}
