package org.dfpca.knime.node;

import java.util.Set;
import org.dfpca.table.Result;

/** Parameters with which a user can turn results off. Their ports get a table with no columns. */
public interface OmitsResults {
  Set<Result> omitted();
}
