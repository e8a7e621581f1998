package tpb.core;

import java.util.ServiceLoader;

/** Looks the progress service up once, since that scans the class path. */
final class StandardProgress {
  static final Progress INSTANCE =
      ServiceLoader.load(Progress.class, Progress.class.getClassLoader())
          .findFirst()
          .orElseGet(Progress::silent);

  private StandardProgress() {}
}
