package org.dfpca.core.internal.json;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Changes a stored model and gives it a matching checksum, as a program of someone else might. */
public final class EditedModel {
  private EditedModel() {}

  /** The text after an edit of its objects: the model itself, then each of its variables. */
  @SuppressWarnings("unchecked")
  public static String of(String json, Consumer<List<Map<String, Object>>> edit) {
    try {
      Map<String, Object> model = (Map<String, Object>) JsonTree.parse(json);
      model.remove("checksum");
      List<Map<String, Object>> objects = new ArrayList<>(List.of(model));
      objects.addAll((List<Map<String, Object>>) model.get("variables"));
      edit.accept(objects);
      model.put("checksum", Checksum.of(model));
      return JsonTree.print(model);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
