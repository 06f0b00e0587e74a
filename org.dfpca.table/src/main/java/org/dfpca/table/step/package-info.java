/** One class for each step. A node and its command are two thin shells around the same one. */
package org.dfpca.table.step;
