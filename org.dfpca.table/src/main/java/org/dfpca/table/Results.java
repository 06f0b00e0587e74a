package org.dfpca.table;

import java.util.List;

/** Where a step's tables go. The step closes every sink it opens, also when it fails. */
public interface Results {
  /** Whether to make this kind of table at all. */
  default boolean wants(Result result) {
    return true;
  }

  /** Starts a table. Several may be open at once. */
  RowSink open(ResultName name, List<Column> columns);
}
