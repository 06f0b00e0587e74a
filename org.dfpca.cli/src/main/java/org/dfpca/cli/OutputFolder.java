package org.dfpca.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaException;

/**
 * The folder for a run's results, which get there all together or not at all.
 *
 * <p>Files are written in a hidden work folder. {@link #commit} first moves the files they replace
 * aside and then moves them in, so old and new never mix. Until one last rename the swap can be
 * undone: by this run when it fails, or by the next when this one was killed.
 */
final class OutputFolder implements Closeable {
  static final String WORK = ".dfpca-work";

  private final Path folder;
  private final List<Path> inputs;
  private final List<Path> createdFolders;
  private final FileChannel lock;
  private final Path work;
  private final Path staged;
  private final Path replaced;
  private final Path journal;
  private final List<String> names = new ArrayList<>();
  private boolean closed;

  private OutputFolder(
      Path folder, List<Path> inputs, List<Path> createdFolders, FileChannel lock) {
    this.folder = folder;
    this.inputs = inputs;
    this.createdFolders = createdFolders;
    this.lock = lock;
    work = folder.resolve(WORK);
    staged = work.resolve("staged");
    replaced = work.resolve("replaced");
    journal = work.resolve("journal");
  }

  /** Creates and locks the folder, and clears up after a killed run. No input is ever replaced. */
  static OutputFolder open(Path folder, List<Path> inputs) throws IOException {
    List<Path> created = new ArrayList<>();
    for (Path absent = folder.toAbsolutePath().normalize();
        absent != null && Files.notExists(absent, NOFOLLOW_LINKS);
        absent = absent.getParent()) {
      created.add(absent);
    }
    OutputFolder output = new OutputFolder(folder, inputs, created, lock(folder));
    try {
      output.undoAndClear();
      Files.createDirectory(output.staged);
      Files.createDirectory(output.scratch());
    } catch (IOException e) {
      output.lock.close();
      throw e;
    }
    return output;
  }

  private static FileChannel lock(Path folder) throws IOException {
    Path work = folder.resolve(WORK);
    if (Files.isRegularFile(folder) || Files.isSymbolicLink(work)) {
      throw new DfpcaException(
          "--out must name a folder, but "
              + (Files.isRegularFile(folder) ? folder + " is a file." : work + " is a link."));
    }
    FileChannel channel;
    try {
      channel = FileChannel.open(Files.createDirectories(work).resolve("lock"), CREATE, WRITE);
    } catch (FileSystemException e) {
      throw new DfpcaException(
          "Cannot write to " + folder + " (" + Faults.reason(e) + "). Choose another --out.", e);
    }
    if (isTaken(channel)) {
      channel.close();
      throw new DfpcaException(
          "Another run is writing to " + folder + ". Wait for it, or choose another --out.");
    }
    return channel;
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException fileSystemWithoutLocks) {
      return false;
    }
  }

  /** A folder for temporary files, which goes when the run ends. */
  Path scratch() {
    return work.resolve("scratch");
  }

  synchronized List<String> names() {
    return List.copyOf(names);
  }

  /** Starts a result file. It shows in the folder after {@link #commit}. */
  synchronized OutputStream create(String name) throws IOException {
    Path target = folder.resolve(name);
    if (Files.isDirectory(target)) {
      throw new DfpcaException(target + " is a folder. Move it, or choose another --out.");
    }
    if (isInput(target)) {
      throw new DfpcaException(
          "The result "
              + name
              + " would overwrite the input "
              + target
              + ". Choose another --out.");
    }
    if (Files.exists(staged.resolve(name))) {
      throw new DfpcaException("Two variables would both be written to " + name + ". Rename one.");
    }
    OutputStream stream = Files.newOutputStream(staged.resolve(name), CREATE_NEW);
    names.add(name);
    return stream;
  }

  boolean isInput(Path file) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        return true;
      }
    }
    return false;
  }

  /** Puts all the files in place. Their streams must be closed. */
  synchronized void commit() throws IOException {
    Files.createDirectory(replaced);
    for (String name : names) {
      if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
        Files.move(folder.resolve(name), replaced.resolve(name), ATOMIC_MOVE);
      }
    }
    Files.move(Files.write(work.resolve("draft"), names), journal, ATOMIC_MOVE);
    for (String name : names) {
      Files.move(staged.resolve(name), folder.resolve(name), ATOMIC_MOVE);
    }
    Files.move(replaced, work.resolve("discarded"), ATOMIC_MOVE);
    createdFolders.clear();
  }

  /** Removes whatever was not committed. A shutdown hook may call this from another thread. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (lock) {
      undoAndClear();
    }
    Files.deleteIfExists(work.resolve("lock"));
    deleteIfEmpty(work);
    for (Path created : createdFolders) {
      deleteIfEmpty(created);
    }
  }

  /** Each step may be cut short and done again. */
  private void undoAndClear() throws IOException {
    if (Files.isDirectory(replaced, NOFOLLOW_LINKS)) {
      List<String> placed = Files.exists(journal) ? Files.readAllLines(journal) : List.of();
      for (Path file : list(folder)) {
        String name = file.getFileName().toString();
        if (placed.contains(name) && Files.notExists(staged.resolve(name))) {
          Files.move(file, staged.resolve(name), ATOMIC_MOVE);
        }
      }
      Files.deleteIfExists(journal);
      for (Path file : list(replaced)) {
        Files.move(file, folder.resolve(file.getFileName()), ATOMIC_MOVE);
      }
    }
    for (Path entry : list(work)) {
      if (!entry.endsWith("lock")) {
        deleteTree(entry);
      }
    }
  }

  private static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path entry : list(path)) {
        deleteTree(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  private static void deleteIfEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder) && list(folder).isEmpty()) {
      Files.delete(folder);
    }
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
